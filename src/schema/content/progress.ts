import type { Leaf } from '../components/particles.ts';

/** How far a sequence of children has got through a particle. It is immutable: each child gives a new `Progress`. */
export interface Progress {
  /** Two progresses with the same key allow the same children from here on. */
  key(): string;
  isComplete(): boolean;
  /** The terms that the next child may match. */
  expected(): Leaf[];
  /** Takes a child that matches the terms for which `matches` holds. Undefined if none of them may come next. */
  advance(matches: (term: Leaf) => boolean): { readonly term: Leaf; readonly progress: Progress } | undefined;
}
