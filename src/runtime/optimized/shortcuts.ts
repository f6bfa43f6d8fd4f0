import type { XNode } from '../../tree/node.ts';
import { type Item, type Sequence, slice, toArray, View } from '../../xdm/sequence.ts';

/** `$items[position() < bound]` and its like, as a view. */
export function positionRange(items: Sequence, operator: '<' | '<=' | '>' | '>=', bound: number): Sequence {
  if (Number.isNaN(bound)) return null;
  const before = operator === '<' || operator === '>=' ? Math.ceil(bound) - 1 : Math.floor(bound);
  return operator[0] === '<' ? slice(items, 0, before) : slice(items, before, Number.POSITIVE_INFINITY);
}

export function isSameNode(a: XNode | null, b: XNode | null): boolean {
  return a === null || b === null ? a === b : a.is(b);
}

/** A sequence in a form that a loop can index. A view stays one, so a long range takes no memory. */
export function indexable(sequence: Sequence): View | readonly Item[] {
  return sequence instanceof View ? sequence : toArray(sequence);
}
