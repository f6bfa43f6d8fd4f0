import type { Atomic } from './atomic.ts';
import type { Item, Sequence } from './sequence.ts';

/** Up to this many items are quicker to check again than to remember the result for. */
const FEW = 32;

/**
 * A type that all of a map's entries or an array's members are known to have. A collection made by adding to that one
 * inherits the type if the added value passes. So a collection that grows through a typed parameter is not checked
 * whole at each step.
 */
export interface KnownType {
  /** Equal for equal types. */
  readonly name: string;
  admits(value: Sequence, key?: Atomic): boolean;
}

export type KnownTypes = readonly KnownType[] | undefined;

/** What is still known once a value has been added. */
export function stillKnown(types: KnownTypes, value: Sequence, key?: Atomic): KnownTypes {
  return types?.every((type) => type.admits(value, key)) ? types : undefined;
}

/** Whether a collection has a type. `check` goes through all of it, and is spared if the answer is known. */
export function hasType(
  collection: { size: number; knownTypes?: KnownTypes },
  type: KnownType,
  check: () => boolean,
): boolean {
  if (collection.size <= FEW) return check();
  const known = collection.knownTypes ?? [];
  if (known.some(({ name }) => name === type.name)) return true;
  if (!check()) return false;
  collection.knownTypes = [...known, type];
  return true;
}

/**
 * Makes a test of whether all items in a range of an array pass. It remembers for each array the range that has passed,
 * which is safe because these arrays only ever grow at the end.
 */
export function spanTest(
  passes: (item: Item) => boolean,
): (items: readonly Item[], from: number, to: number) => boolean {
  let passed: WeakMap<readonly Item[], readonly [from: number, to: number]> | undefined;
  const allPass = (items: readonly Item[], from: number, to: number): boolean => {
    for (let i = from; i < to; i++) if (!passes(items[i])) return false;
    return true;
  };
  return (items, from, to) => {
    if (to - from <= FEW) return allPass(items, from, to);
    passed ??= new WeakMap();
    const known = passed.get(items);
    const [start, end] = known && known[0] <= to && known[1] >= from ? known : [from, from];
    if (from >= start && to <= end) return true;
    if (!allPass(items, from, start) || !allPass(items, end, to)) return false;
    passed.set(items, [Math.min(from, start), Math.max(to, end)]);
    return true;
  };
}
