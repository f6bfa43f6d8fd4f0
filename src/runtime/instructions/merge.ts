import { fail } from '../../diagnostics/error.ts';
import { Untyped } from '../../xdm/atomic.ts';
import type { Item } from '../../xdm/sequence.ts';
import { keyComparer, sortedIndexes } from './sort.ts';
import type { KeyValue, SortKey } from './sort-key.ts';

/** An item of a merge input sequence. */
interface MergeItem {
  readonly item: Item;
  /** Its position in that sequence. */
  readonly position: number;
  readonly values: readonly KeyValue[];
}

interface MergeSource {
  readonly name: string | undefined;
  readonly sortsFirst: boolean;
  /** Its input sequences, one after another. */
  readonly items: readonly MergeItem[];
}

/** The items that have the same merge key. */
export interface MergeGroup {
  readonly items: Item[];
  /** For each item, the name of its source. */
  readonly origins: (string | undefined)[];
  readonly key: readonly Item[];
  readonly sourceNames: readonly (string | undefined)[];
}

/** Checks that the sources agree on their keys. */
export function commonMergeKeys([keys, ...others]: readonly (readonly SortKey[])[]): readonly SortKey[] {
  if (others.some((other) => other.some(({ definition }, i) => definition !== keys[i].definition))) {
    fail('XTDE2210', 'corresponding merge keys differ in lang, order, collation, case-order or data-type');
  }
  return keys;
}

/**
 * Merges by a stable sort of the concatenated inputs. JavaScript's sort detects the ordered runs, so it does a merge's
 * work.
 */
export function mergeGroups(keys: readonly SortKey[], sources: readonly MergeSource[]): MergeGroup[] {
  const all = sources.flatMap(({ items }) => items);
  const sourceOf = sources.flatMap((source) => source.items.map(() => source));
  const columns = keys.map((_, i) => all.map(({ values }) => values[i]));
  const compare = keyComparer(keys, columns, 'XTTE2230');
  for (const [i, { position }] of all.entries()) {
    if (position > 1 && !sourceOf[i].sortsFirst && compare(i - 1, i) > 0) {
      fail('XTDE2220', `item ${position} of an input to xsl:merge is out of order`);
    }
  }
  const sourceNames = sources.map(({ name }) => name);
  const groups: MergeGroup[] = [];
  let leader = -1;
  for (const index of sortedIndexes(all.length, compare)) {
    if (leader < 0 || compare(leader, index) !== 0) {
      leader = index;
      const key = all[index].values.flatMap((value) => (value instanceof Untyped ? value.value : (value ?? [])));
      groups.push({ items: [], origins: [], key, sourceNames });
    }
    const { items, origins } = groups[groups.length - 1];
    items.push(all[index].item);
    origins.push(sourceOf[index].name);
  }
  return groups;
}
