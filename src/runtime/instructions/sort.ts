import { fail } from '../../diagnostics/error.ts';
import { count, first, type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Comparer, KeyValue, SortKey } from './sort-key.ts';

/** For each sort key component, its value for each item. */
export type KeyColumns = readonly (readonly KeyValue[])[];

/** Checks that an atomized sort key value is at most one item. */
export function sortKeyValue(values: Sequence): KeyValue {
  if (count(values) > 1) fail('XTTE1020', `a sort key must be at most one item, not ${count(values)}`);
  return first(values) as KeyValue;
}

/** Compares items, given as indexes, by each component in turn. `code` is the error for values with no order. */
export function keyComparer(keys: readonly SortKey[], columns: KeyColumns, code: string): Comparer {
  return keys
    .map((key, i) => key.comparer(columns[i], code))
    .reduceRight((minor, major) => (a, b) => major(a, b) || minor(a, b));
}

/** The indexes below `length` in a stable order. */
export function sortedIndexes(length: number, compare: Comparer): number[] {
  const indexes: number[] = [];
  for (let i = 0; i < length; i++) indexes.push(i);
  return indexes.sort(compare);
}

export function sortByKeys(sequence: Sequence, keys: readonly SortKey[], columns: KeyColumns): Sequence {
  const items = toArray(sequence);
  if (items.length < 2) return sequence;
  // Once V8 has optimized `map`, it gives another kind of array, and the caller's optimized code would be thrown away.
  const sorted: Item[] = [];
  for (const index of sortedIndexes(items.length, keyComparer(keys, columns, 'XTDE1030'))) sorted.push(items[index]);
  return sorted;
}
