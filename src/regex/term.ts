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

export interface BackReference {
  readonly kind: 'back-reference';
  readonly number: number;
  /** Whether it fails if the group has captured nothing, as in Java. In XPath it then matches an empty string. */
  readonly needsCapture?: boolean;
}

/** Java's `(?>…)`, `(?=…)` and `(?!…)`: only the first way in which the body matches counts. */
export interface FirstMatch {
  readonly kind: 'atomic' | 'lookahead' | 'negative-lookahead';
  readonly body: Term;
}

/** A part of a regular expression. */
export type Term = Atom | Repetition | Group | BackReference | FirstMatch;

/** Whether a term, or any term inside it, passes a test. */
export function contains(term: Term, test: (term: Term) => boolean): boolean {
  if (test(term)) return true;
  if (term.kind === 'group') return term.branches.flat().some((each) => contains(each, test));
  return 'body' in term && contains(term.body, test);
}

/** Whether a term might match an empty string, at some place. */
export function mayBeEmpty(term: Term): boolean {
  if (term.kind === 'group') return term.branches.some((branch) => branch.every(mayBeEmpty));
  if (term.kind === 'atomic') return mayBeEmpty(term.body);
  return term.kind === 'repetition' ? term.least === 0 || mayBeEmpty(term.body) : term.kind !== 'character';
}
