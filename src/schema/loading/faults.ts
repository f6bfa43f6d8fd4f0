import { isCatchable, type XsltError } from '../../diagnostics/error.ts';
import { Limit } from '../limits.ts';

/** Collects those faults of a schema after which the rest of it can still be checked. */
export class Faults {
  readonly #errors: XsltError[] = [];

  add(error: XsltError): void {
    if (this.#errors.push(error) === Limit.Problems) this.throwAny();
  }

  /** Runs a check, and keeps the fault that it throws. */
  attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!isCatchable(error) || error === this.#errors[0]) throw error;
      this.add(error);
    }
  }

  throwAny(): void {
    const [first, ...others] = this.#errors;
    if (!first) return;
    first.others = others;
    throw first;
  }
}
