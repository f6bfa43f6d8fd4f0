import type { Decision } from './report.ts';

export interface Filter {
  readonly name: string;
  /** Set if the filter is offered only when the stylesheet has run. */
  readonly needsRun?: boolean;
  accepts(decision: Decision): boolean;
}

export const FILTERS: readonly Filter[] = [
  { name: 'All', accepts: () => true },
  { name: 'Switches', accepts: ({ strategy }) => strategy === 'switch' || strategy === 'mixed' },
  { name: 'Long chains', accepts: ({ advice }) => advice !== undefined },
  { name: 'Pruned', accepts: ({ live, branches }) => live.length < branches.length },
  { name: 'Typed', accepts: ({ branches }) => branches.some(({ typeCheck }) => typeCheck) },
  { name: 'Warnings', accepts: ({ warnings }) => warnings.length > 0 },
  { name: 'Partly run', needsRun: true, accepts: ({ runs, covered, live }) => runs > 0 && covered < live.length },
  { name: 'Never reached', needsRun: true, accepts: ({ runs }) => runs === 0 },
];

/** What the reader has typed and chosen. */
export class Query {
  readonly #words: readonly string[];

  constructor(
    readonly text = '',
    readonly filter = FILTERS[0],
  ) {
    this.#words = text.toLowerCase().match(/\S+/g) ?? [];
  }

  get isEmpty(): boolean {
    return this.#words.length === 0 && this.filter === FILTERS[0];
  }

  select(decisions: readonly Decision[]): Decision[] {
    return decisions.filter(
      (each) => this.filter.accepts(each) && this.#words.every((word) => each.words.includes(word)),
    );
  }
}
