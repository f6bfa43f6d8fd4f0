import type { Sequence } from '../../xdm/sequence.ts';

/** What `xsl:iterate` carries from one item to the next. */
class Iteration {
  #isBroken = false;

  constructor(private values: readonly Sequence[]) {}

  continues(): boolean {
    return !this.#isBroken;
  }

  parameters(): readonly Sequence[] {
    return this.values;
  }

  next(values: readonly Sequence[]): void {
    this.values = values;
  }

  stop(): void {
    this.#isBroken = true;
  }
}

export function startIteration(values: readonly Sequence[]): Iteration {
  return new Iteration(values);
}
