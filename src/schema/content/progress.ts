import type { Leaf } from '../components/particles.ts';

/** How far a run of children has come in a particle. It never changes: each child gives a new one. */
export interface Progress {
  /** The same for two that allow the same from here on. */
  key(): string;
  isComplete(): boolean;
  /** The terms that the next child may match. */
  expected(): Leaf[];
  /** Takes a child that matches the terms for which `matches` holds. Undefined if none of them may come next. */
  advance(matches: (term: Leaf) => boolean): { readonly term: Leaf; readonly progress: Progress } | undefined;
}
