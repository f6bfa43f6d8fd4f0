import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { XArray } from '../../xdm/array.ts';
import type { Integer } from '../../xdm/atomic.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';
import { CALLS, filter, foldLeft, foldRight, zip } from '../sequences/higher-order.ts';
import { sorted } from '../sequences/sort.ts';

function put(array: XArray, position: Integer, member: Sequence): XArray {
  return array.put(array.indexOf(position), member);
}

function subarray(array: XArray, start: Integer, length?: Integer): XArray {
  const index = array.indexOf(start, 1);
  if (length === undefined) return array.subarray(index, array.size - index);
  if (length < 0) fail('FOAY0002', `a subarray cannot have the length ${length}`);
  if (length > 0) array.indexOf(index + Number(length));
  return array.subarray(index, Number(length));
}

function remove(array: XArray, positions: readonly Integer[]): XArray {
  const indexes = new Set(positions.map((position) => array.indexOf(position)));
  return new XArray(array.members().filter((_, i) => !indexes.has(i)));
}

function insertBefore(array: XArray, position: Integer, member: Sequence): XArray {
  return new XArray(array.members().toSpliced(array.indexOf(position, 1), 0, member));
}

/** Appends to the first array, so that `array:join(($all, $more))` in a loop takes linear time. */
function join(arrays: readonly XArray[]): XArray {
  let joined = arrays[0] ?? new XArray([]);
  for (const array of arrays.slice(1)) for (let i = 0; i < array.size; i++) joined = joined.append(array.at(i));
  return joined;
}

function flatten(input: Sequence, items: Item[] = []): Item[] {
  for (const item of toArray(input)) {
    if (item instanceof XArray) for (const member of item.members()) flatten(member, items);
    else items.push(item);
  }
  return items;
}

function sort(
  context: Context,
  site: StaticSite,
  array: XArray,
  collation?: string | null,
  key?: FunctionItem,
): XArray {
  return new XArray(sorted(array.members(), context, site, collation, key));
}

/** Functions and Operators 3.1, 17.3. */
export const arrayFunctions: Topic = () => [
  define('array:size($array as array(*)) as xs:integer', ({ size }: XArray) => size, { sight: 'subtree' }),
  define(
    'array:get($array as array(*), $position as xs:integer) as item()*',
    (array: XArray, position: Integer) => array.get(position),
    { sight: 'subtree' },
  ),
  define('array:put($array as array(*), $position as xs:integer, $member as item()*) as array(*)', put, {
    sight: 'subtree',
  }),
  define(
    'array:append($array as array(*), $appendage as item()*) as array(*)',
    (array: XArray, member: Sequence) => array.append(member),
    { sight: 'subtree' },
  ),
  define(
    'array:subarray($array as array(*), $start as xs:integer, $length as xs:integer := absent) as array(*)',
    subarray,
    { sight: 'subtree' },
  ),
  define('array:remove($array as array(*), $positions as xs:integer*) as array(*)', remove, { sight: 'subtree' }),
  define(
    'array:insert-before($array as array(*), $position as xs:integer, $member as item()*) as array(*)',
    insertBefore,
    { sight: 'subtree' },
  ),
  define('array:head($array as array(*)) as item()*', (array: XArray) => array.get(1), { sight: 'subtree' }),
  define('array:tail($array as array(*)) as array(*)', (array: XArray) => subarray(array, 2), { sight: 'subtree' }),
  define('array:reverse($array as array(*)) as array(*)', (array: XArray) => new XArray(array.members().reverse()), {
    sight: 'subtree',
  }),
  define('array:join($arrays as array(*)*) as array(*)', join, { sight: 'subtree' }),
  define('array:flatten($input as item()*) as item()*', flatten, { sight: 'subtree' }),
  define(
    'array:for-each($array as array(*), $action as function(item()*) as item()*) as array(*)',
    (array: XArray, action: FunctionItem) => new XArray(array.members().map((member) => action.call(member))),
    CALLS,
  ),
  define(
    'array:filter($array as array(*), $function as function(item()*) as xs:boolean) as array(*)',
    (array: XArray, test: FunctionItem) => new XArray(filter(array.members(), test)),
  ),
  define(
    'array:fold-left($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
    (array: XArray, zero: Sequence, action: FunctionItem) => foldLeft(array.members(), zero, action),
    CALLS,
  ),
  define(
    'array:fold-right($array as array(*), $zero as item()*, $function as function(item()*, item()*) as item()*) as item()*',
    (array: XArray, zero: Sequence, action: FunctionItem) => foldRight(array.members(), zero, action),
    CALLS,
  ),
  define(
    `array:for-each-pair($array1 as array(*), $array2 as array(*),
      $function as function(item()*, item()*) as item()*) as array(*)`,
    (a: XArray, b: XArray, action: FunctionItem) => new XArray(zip(a.members(), b.members(), action)),
    CALLS,
  ),
  define(
    `array:sort($array as array(*), $collation as xs:string? := absent,
      $key as function(item()*) as xs:anyAtomicType* := absent) as array(*)`,
    sort,
    { contextual: true, sight: 'subtree' },
  ),
];
