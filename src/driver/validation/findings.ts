import { Code } from '../../diagnostics/codes.ts';
import { type Diagnostic, XsltError } from '../../diagnostics/error.ts';
import { Limit } from '../../schema/limits.ts';
import { counted } from '../../schema/wording.ts';
import type { Client } from '../client.ts';
import type { Validation } from '../requests.ts';

/** What the rules say of one input. */
export interface Verdict {
  readonly valid: boolean;
  readonly problems: readonly Diagnostic[];
  /** Sends the warnings to the client. If the input is not valid, throws its first error, with the rest as `others`. */
  enforce(client: Client): void;
}

function asError({ code, message, place, notes }: Diagnostic): XsltError {
  const error = new XsltError(code, message, place);
  error.phase = 'validate';
  return notes.reduce((noted, note) => noted.note(note), error);
}

/** Gathers the problems of one input. Errors and warnings are limited apart, so that warnings never hide an error. */
export class Findings implements Verdict {
  readonly problems: Diagnostic[] = [];
  readonly #counts = { error: 0, warning: 0 };

  constructor(private readonly validation: Validation) {}

  get valid(): boolean {
    return this.#counts.error === 0 && !(this.validation.strict && this.#counts.warning > 0);
  }

  /** How many more problems of a severity are wanted: those to be reported, and one to show that there are more. */
  room(severity: Diagnostic['severity']): number {
    return this.#most + 1 - this.#counts[severity];
  }

  /** Adds a problem. Returns false once no more of its severity are wanted. */
  readonly add = (problem: Diagnostic): boolean => {
    const { severity, place } = problem;
    const most = this.#most;
    const count = ++this.#counts[severity];
    if (count <= most) this.problems.push(problem);
    else if (count === most + 1) {
      const message = `there are more ${severity}s from here on: only the first ${most} are reported`;
      const notes = ['--max-problems changes that number'];
      this.problems.push({ severity, code: Code.MoreProblems, message, place, notes });
    }
    return count <= most;
  };

  enforce(client: Client): void {
    for (const problem of this.problems) if (problem.severity === 'warning') client.warn(problem);
    if (this.valid) return;
    const [first = this.#strictError(), ...others] = this.problems
      .filter(({ severity }) => severity === 'error')
      .map(asError);
    first.others = others;
    throw first;
  }

  get #most(): number {
    return this.validation.mostProblems ?? Limit.Problems;
  }

  #strictError(): XsltError {
    const message = `--strict fails the input for ${counted(this.#counts.warning, 'warning')}`;
    return asError({ severity: 'error', code: Code.Strict, message, place: undefined, notes: [] });
  }
}
