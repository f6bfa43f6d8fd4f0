import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { XArray } from '../../xdm/array.ts';
import { describeItem } from '../../xdm/describe.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import { appendTo, first, type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';
import { sorted } from './sort.ts';

/** The traits of a function that calls a function argument, which might create nodes. */
export const CALLS = { creates: true };

function forEach(source: Sequence, action: FunctionItem): Sequence {
  const results: Item[] = [];
  for (const item of toArray(source)) appendTo(results, action.call(item));
  return results;
}

function forEachPair(a: Sequence, b: Sequence, action: FunctionItem): Sequence {
  const results: Item[] = [];
  for (const result of zip(toArray(a), toArray(b), action)) appendTo(results, result);
  return results;
}

export function zip(a: readonly Sequence[], b: readonly Sequence[], action: FunctionItem): Sequence[] {
  return a.slice(0, b.length).map((value, i) => action.call(value, b[i]));
}

export function filter<T extends Sequence>(values: readonly T[], test: FunctionItem): T[] {
  return values.filter((value) => first(test.call(value)));
}

export function foldLeft(values: readonly Sequence[], zero: Sequence, action: FunctionItem): Sequence {
  return values.reduce((result, value) => action.call(result, value), zero);
}

export function foldRight(values: readonly Sequence[], zero: Sequence, action: FunctionItem): Sequence {
  return values.reduceRight((result, value) => action.call(value, result), zero);
}

function sort(
  context: Context,
  site: StaticSite,
  source: Sequence,
  collation?: string | null,
  key?: FunctionItem,
): Sequence {
  return sorted(toArray(source), context, site, collation, key);
}

function apply(target: FunctionItem, args: XArray): Sequence {
  if (target.arity !== args.size) fail('FOAP0001', `${describeItem(target)} cannot take ${args.size} arguments`);
  return target.call(...args.members());
}

/** Functions and Operators 3.1, chapter 16. */
export const higherOrderFunctions: Topic = () => [
  define('fn:function-lookup($name as xs:QName, $arity as xs:integer) as function(*)?'),
  define('fn:function-name($func as function(*)) as xs:QName?', ({ name }: FunctionItem) => name),
  define('fn:function-arity($func as function(*)) as xs:integer', ({ arity }: FunctionItem) => arity),
  define('fn:for-each($seq as item()*, $action as function(item()) as item()*) as item()*', forEach, CALLS),
  define(
    'fn:filter($seq as item()*, $f as function(item()) as xs:boolean) as item()*',
    (source: Sequence, test: FunctionItem) => filter(toArray(source), test),
    { selects: true },
  ),
  define(
    'fn:fold-left($seq as item()*, $zero as item()*, $f as function(item()*, item()) as item()*) as item()*',
    (source: Sequence, zero: Sequence, action: FunctionItem) => foldLeft(toArray(source), zero, action),
    CALLS,
  ),
  define(
    'fn:fold-right($seq as item()*, $zero as item()*, $f as function(item(), item()*) as item()*) as item()*',
    (source: Sequence, zero: Sequence, action: FunctionItem) => foldRight(toArray(source), zero, action),
    CALLS,
  ),
  define(
    'fn:for-each-pair($seq1 as item()*, $seq2 as item()*, $action as function(item(), item()) as item()*) as item()*',
    forEachPair,
    CALLS,
  ),
  define(
    `fn:sort($input as item()*, $collation as xs:string? := absent,
      $key as function(item()) as xs:anyAtomicType* := absent) as item()*`,
    sort,
    { contextual: true, selects: true, sight: 'subtree' },
  ),
  define('fn:apply($function as function(*), $array as array(*)) as item()*', apply, CALLS),
  define('fn:load-xquery-module($module-uri as xs:string, $options as map(*) := absent) as map(*)', () =>
    fail('FOQM0006', 'XQuery modules cannot be loaded: there is no XQuery processor'),
  ),
];
