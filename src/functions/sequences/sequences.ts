import { fail } from '../../diagnostics/error.ts';
import { concatenation } from '../../runtime/expressions/concatenation.ts';
import type { Atomic, Integer } from '../../xdm/atomic.ts';
import { AtomicMap } from '../../xdm/atomic-map.ts';
import type { Collation } from '../../xdm/collation.ts';
import { equalityOf } from '../../xdm/compare.ts';
import { deepEqual } from '../../xdm/deep-equal.ts';
import { describeSequence } from '../../xdm/describe.ts';
import { count, first, type Item, type Sequence, slice, toArray } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';
import { average, extreme } from './aggregates.ts';

const SELECTS = { selects: true, sight: 'subtree' } as const;
const COLLATION = '$collation as collation := absent';

function subsequence(source: Sequence, start: number, length: number | undefined): Sequence {
  const from = Math.round(start) - 1;
  return slice(source, from, length === undefined ? Infinity : from + Math.round(length));
}

function remove(source: Sequence, position: Integer): Sequence {
  const size = count(source);
  if (position < 1 || position > size) return source;
  if (position === 1) return slice(source, 1, size);
  return position === size ? slice(source, 0, size - 1) : toArray(source).toSpliced(Number(position) - 1, 1);
}

function insertBefore(target: Sequence, position: Integer, inserts: Sequence): Sequence {
  if (position <= 1) return concatenation(inserts, target);
  const [items, index] = [toArray(target), Number(position) - 1];
  return items.slice(0, index).concat(toArray(inserts), items.slice(index));
}

function distinctValues(values: readonly Atomic[], collation?: Collation): Sequence {
  const seen = new AtomicMap<Atomic>(collation);
  for (const value of values) if (seen.get(value) === undefined) seen.add(value, value);
  return seen.values();
}

function indexOf(values: readonly Atomic[], wanted: Atomic, collation?: Collation): Sequence {
  const positions: number[] = [];
  for (let i = 0; i < values.length; i++) if (equalityOf(values[i], wanted, collation)) positions.push(i + 1);
  return positions;
}

function zeroOrOne(source: Sequence): Item | null {
  return count(source) < 2 ? first(source) : fail('FORG0003', `zero-or-one() is given ${describeSequence(source)}`);
}

function oneOrMore(source: Sequence): Sequence {
  return count(source) > 0 ? source : fail('FORG0004', 'one-or-more() is given an empty sequence');
}

function exactlyOne(source: Sequence): Item | null {
  return count(source) === 1 ? first(source) : fail('FORG0005', `exactly-one() is given ${describeSequence(source)}`);
}

/** Functions and Operators 3.1, chapter 14. */
export const sequenceFunctions: Topic = () => [
  define('fn:tail($arg as item()*) as item()*', (source: Sequence) => slice(source, 1, Infinity), SELECTS),
  define(
    'fn:subsequence($sourceSeq as item()*, $startingLoc as xs:double, $length as xs:double := absent) as item()*',
    subsequence,
    SELECTS,
  ),
  define('fn:remove($target as item()*, $position as xs:integer) as item()*', remove, SELECTS),
  define(
    'fn:insert-before($target as item()*, $position as xs:integer, $inserts as item()*) as item()*',
    insertBefore,
    { sight: 'subtree' },
  ),
  define('fn:reverse($arg as item()*) as item()*', (source: Sequence) => toArray(source).toReversed(), SELECTS),
  define('fn:unordered($sourceSeq as item()*) as item()*', (source: Sequence) => source, SELECTS),
  define(`fn:distinct-values($arg as xs:anyAtomicType*, ${COLLATION}) as xs:anyAtomicType*`, distinctValues, SELECTS),
  define(`fn:index-of($seq as xs:anyAtomicType*, $search as xs:anyAtomicType, ${COLLATION}) as xs:integer*`, indexOf),
  define(`fn:deep-equal($parameter1 as item()*, $parameter2 as item()*, ${COLLATION}) as xs:boolean`, deepEqual, {
    sight: 'subtree',
  }),
  define('fn:zero-or-one($arg as item()*) as item()?', zeroOrOne, { sight: 'subtree' }),
  define('fn:one-or-more($arg as item()*) as item()+', oneOrMore, SELECTS),
  define('fn:exactly-one($arg as item()*) as item()', exactlyOne, { sight: 'subtree' }),
  define('fn:avg($arg as xs:anyAtomicType*) as xs:anyAtomicType?', average),
  define(`fn:min($arg as xs:anyAtomicType*, ${COLLATION}) as xs:anyAtomicType?`, extreme(-1)),
  define(`fn:max($arg as xs:anyAtomicType*, ${COLLATION}) as xs:anyAtomicType?`, extreme(1)),
];
