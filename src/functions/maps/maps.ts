import { XArray } from '../../xdm/array.ts';
import type { Atomic } from '../../xdm/atomic.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import { entriesInHashOrder } from '../../xdm/hash-order.ts';
import { type MapEntry, XMap } from '../../xdm/map.ts';
import { appendTo, type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';
import { CALLS } from '../sequences/higher-order.ts';
import { merge } from './merge.ts';

function find(input: Sequence, key: Atomic, found: Sequence[]): Sequence[] {
  for (const item of toArray(input)) {
    if (item instanceof XArray) {
      for (const member of item.members()) find(member, key, found);
    } else if (item instanceof XMap) {
      const value = item.get(key);
      if (value !== undefined) found.push(value);
      for (const entry of item.entries()) find(entry.value, key, found);
    }
  }
  return found;
}

function keysOf(entries: readonly MapEntry[]): Sequence {
  return entries.map(({ key }) => key);
}

function forEach(entries: readonly MapEntry[], action: FunctionItem): Sequence {
  const results: Item[] = [];
  for (const { key, value } of entries) appendTo(results, action.call(key, value));
  return results;
}

const KEYS = 'map:keys($map as map(*)) as xs:anyAtomicType*';
const FOR_EACH = 'map:for-each($map as map(*), $action as function(xs:anyAtomicType, item()*) as item()*) as item()*';
const BY_HASH = { variantFor: 'ordersMapsByHash' } as const;

/** Functions and Operators 3.1, 17.1. */
export const mapFunctions: Topic = () => [
  define('map:merge($maps as map(*)*, $options as map(*) := absent) as map(*)', merge, { sight: 'subtree' }),
  define('map:size($map as map(*)) as xs:integer', ({ size }: XMap) => size, { sight: 'subtree' }),
  define(KEYS, (map: XMap) => keysOf(entriesInHashOrder(map)), { ...BY_HASH, sight: 'subtree' }),
  define(KEYS, (map: XMap) => keysOf(map.entries()), { sight: 'subtree' }),
  define(
    'map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean',
    (map: XMap, key: Atomic) => map.get(key) !== undefined,
    { sight: 'subtree' },
  ),
  define(
    'map:get($map as map(*), $key as xs:anyAtomicType) as item()*',
    (map: XMap, key: Atomic) => map.get(key) ?? null,
    { sight: 'subtree' },
  ),
  define(
    'map:find($input as item()*, $key as xs:anyAtomicType) as array(*)',
    (input: Sequence, key: Atomic) => new XArray(find(input, key, [])),
    { sight: 'subtree' },
  ),
  define(
    'map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)',
    (map: XMap, key: Atomic, value: Sequence) => map.put(key, value),
    { sight: 'subtree' },
  ),
  define('map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)', XMap.entry, { sight: 'subtree' }),
  define(
    'map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)',
    (map: XMap, keys: readonly Atomic[]) => keys.reduce((rest: XMap, key) => rest.remove(key), map),
    { sight: 'subtree' },
  ),
  define(FOR_EACH, (map: XMap, action: FunctionItem) => forEach(entriesInHashOrder(map), action), {
    ...BY_HASH,
    ...CALLS,
  }),
  define(FOR_EACH, (map: XMap, action: FunctionItem) => forEach(map.entries(), action), CALLS),
];
