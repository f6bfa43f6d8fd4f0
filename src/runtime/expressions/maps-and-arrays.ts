import { fail } from '../../diagnostics/error.ts';
import { XArray } from '../../xdm/array.ts';
import type { Atomic } from '../../xdm/atomic.ts';
import { describeItem } from '../../xdm/describe.ts';
import { entriesInHashOrder } from '../../xdm/hash-order.ts';
import { MapBuilder, XMap } from '../../xdm/map.ts';
import { appendTo, type Item, type Sequence, toArray } from '../../xdm/sequence.ts';

/** A map constructor's value, from its keys and values by turns. `code` is the error for a duplicate key. */
export function mapOfPairs(pairs: readonly Sequence[], code: string): XMap {
  const builder = new MapBuilder();
  for (let i = 0; i < pairs.length; i += 2) {
    const key = pairs[i] as Atomic;
    if (!builder.set(key, pairs[i + 1])) fail(code, `two entries have ${describeItem(key)} as their key`);
  }
  return builder.build();
}

export function squareArray(members: Sequence[]): XArray {
  return new XArray(members);
}

export function curlyArray(items: Sequence): XArray {
  return new XArray(toArray(items).slice());
}

/** The `?` operator (XPath 3.1, 3.11.3). The keys are atomized. */
export function lookup(input: Sequence, keys: Sequence): Sequence {
  if (typeof keys !== 'object' && (input instanceof XMap || input instanceof XArray)) return valueAt(input, keys);
  const results: Item[] = [];
  for (const item of toArray(input)) {
    const holder = asHolder(item);
    for (const key of toArray(keys)) appendTo(results, valueAt(holder, key as Atomic));
  }
  return results;
}

/** `?*` */
export function lookupAll(input: Sequence, byHash: boolean): Sequence {
  const results: Item[] = [];
  for (const item of toArray(input)) {
    const holder = asHolder(item);
    if (holder instanceof XArray) for (let i = 0; i < holder.size; i++) appendTo(results, holder.at(i));
    else for (const { value } of byHash ? entriesInHashOrder(holder) : holder.entries()) appendTo(results, value);
  }
  return results;
}

function asHolder(item: Item): XMap | XArray {
  if (item instanceof XMap || item instanceof XArray) return item;
  return fail('XPTY0004', `"?" looks into a map or an array, not into ${describeItem(item)}`);
}

function valueAt(holder: XMap | XArray, key: Atomic): Sequence {
  return holder instanceof XMap ? (holder.get(key) ?? null) : holder.call(key);
}
