// Converts values to the forms that generated code prefers: unboxed atomic values, and sequences that it can index.

import { Double, TypedInteger, TypedString, Untyped } from '../../xdm/atomic.ts';
import { type Item, type Sequence, toArray, View } from '../../xdm/sequence.ts';

/** The JavaScript string or number inside an atomic value; anything else as it is. */
export function bareValue(item: Item | null): unknown {
  if (typeof item !== 'object') return item;
  const isWrapper =
    item instanceof Double || item instanceof Untyped || item instanceof TypedString || item instanceof TypedInteger;
  return isWrapper ? item.value : item;
}

export function bareValues(sequence: Sequence): unknown[] {
  return toArray(sequence).map(bareValue);
}

/** A sequence in a form that a loop can index. A view stays one, so a long range takes no memory. */
export function indexable(sequence: Sequence): View | readonly Item[] {
  return sequence instanceof View ? sequence : toArray(sequence);
}
