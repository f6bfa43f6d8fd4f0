import { fail } from '../../diagnostics/error.ts';
import { XArray } from '../../xdm/array.ts';
import type { Atomic } from '../../xdm/atomic.ts';
import { describeItem } from '../../xdm/describe.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import { MapBuilder, XMap } from '../../xdm/map.ts';
import { appendTo, type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';
import { CALLS } from './higher-order.ts';
import { Options } from './options.ts';

const POLICIES = ['use-first', 'use-last', 'use-any', 'combine', 'reject'] as const;

/** Where merged entries are gathered. */
type Target = Pick<MapBuilder, 'get' | 'set' | 'build'>;

/** Adds to an existing map, which is cheaper than copying it if the additions are few. */
function extending(base: XMap): Target {
  let map = base;
  return {
    get: (key) => map.get(key),
    set(key, value) {
      const { size } = map;
      map = map.put(key, value);
      return map.size > size;
    },
    build: () => map,
  };
}

function merge(maps: readonly XMap[], options?: XMap): XMap {
  const policy = new Options(options, 'FOJS0005').oneOf('duplicates', POLICIES) ?? 'use-first';
  const extendsFirst = maps.length > 0 && maps[0].size * 2 > maps.reduce((total, { size }) => total + size, 0);
  const target = extendsFirst ? extending(maps[0]) : new MapBuilder();
  /** The values that this merge has made, and so may still add to. */
  const combined = new Set<Sequence>();
  for (let i = extendsFirst ? 1 : 0; i < maps.length; i++) {
    for (const { key, value } of maps[i].entries()) {
      const old = target.get(key);
      if (old === undefined || policy === 'use-last') {
        target.set(key, value);
      } else if (policy === 'reject') {
        fail('FOJS0003', `two of the maps have ${describeItem(key)} as a key`);
      } else if (policy === 'combine') {
        const items = combined.has(old) ? (old as Item[]) : toArray(old).slice();
        appendTo(items, value);
        combined.add(items);
        target.set(key, items);
      }
    }
  }
  return target.build();
}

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

function forEach(map: XMap, action: FunctionItem): Sequence {
  const results: Item[] = [];
  for (const { key, value } of map.entries()) appendTo(results, action.call(key, value));
  return results;
}

/** Functions and Operators 3.1, 17.1. */
export const mapFunctions: Topic = () => [
  define('map:merge($maps as map(*)*, $options as map(*) := absent) as map(*)', merge),
  define('map:size($map as map(*)) as xs:integer', ({ size }: XMap) => size),
  define('map:keys($map as map(*)) as xs:anyAtomicType*', (map: XMap) => map.entries().map(({ key }) => key)),
  define(
    'map:contains($map as map(*), $key as xs:anyAtomicType) as xs:boolean',
    (map: XMap, key: Atomic) => map.get(key) !== undefined,
  ),
  define(
    'map:get($map as map(*), $key as xs:anyAtomicType) as item()*',
    (map: XMap, key: Atomic) => map.get(key) ?? null,
  ),
  define(
    'map:find($input as item()*, $key as xs:anyAtomicType) as array(*)',
    (input: Sequence, key: Atomic) => new XArray(find(input, key, [])),
  ),
  define(
    'map:put($map as map(*), $key as xs:anyAtomicType, $value as item()*) as map(*)',
    (map: XMap, key: Atomic, value: Sequence) => map.put(key, value),
  ),
  define('map:entry($key as xs:anyAtomicType, $value as item()*) as map(*)', XMap.entry),
  define('map:remove($map as map(*), $keys as xs:anyAtomicType*) as map(*)', (map: XMap, keys: readonly Atomic[]) =>
    keys.reduce((rest: XMap, key) => rest.remove(key), map),
  ),
  define(
    'map:for-each($map as map(*), $action as function(xs:anyAtomicType, item()*) as item()*) as item()*',
    forEach,
    CALLS,
  ),
];
