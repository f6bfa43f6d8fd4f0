/** One character of a class, or a place between two. `source` is that of a `RegExp` with the `u` flag. */
export interface Atom {
  readonly kind: 'character' | 'anchor';
  readonly source: string;
}

export interface Repetition {
  readonly kind: 'repetition';
  readonly body: Term;
  readonly least: number;
  readonly most: number;
  readonly isGreedy: boolean;
}

export interface Group {
  readonly kind: 'group';
  /** Undefined if it captures nothing. */
  readonly number: number | undefined;
  readonly branches: readonly (readonly Term[])[];
}

/** A part of a regular expression. */
export type Term = Atom | Repetition | Group | { readonly kind: 'back-reference'; readonly number: number };

/** Whether a term might match an empty string, at some place. */
export function mayBeEmpty(term: Term): boolean {
  if (term.kind === 'group') return term.branches.some((branch) => branch.every(mayBeEmpty));
  return term.kind === 'repetition' ? term.least === 0 || mayBeEmpty(term.body) : term.kind !== 'character';
}
