import { fail } from '../../diagnostics/error.ts';
import type { Integer } from '../../xdm/atomic.ts';
import { atomizeAll } from '../../xdm/atomize.ts';
import { type ComparisonOperator, compareAtomic } from '../../xdm/compare.ts';
import { addIntegers, subtractIntegers } from '../../xdm/integer.ts';
import { integerOf, type Numeric } from '../../xdm/numeric.ts';
import { type Sequence, View } from '../../xdm/sequence.ts';
import { castForComparison } from './comparison.ts';

/** A `View` cannot hold bigints, so a range of them is made item by item. */
const MOST_BIG_INTEGERS = 1_000_000;

/** What `to` gives. */
export function range(from: Integer | null, to: Integer | null): Sequence {
  if (from === null || to === null || from > to) return null;
  const length = Number(subtractIntegers(to, from)) + 1;
  if (typeof from === 'number' && typeof to === 'number' && Number.isSafeInteger(length)) {
    return new View(undefined, from, length);
  }
  if (length > MOST_BIG_INTEGERS) fail('XPDY0130', `the range from ${from} to ${to} is too long`);
  return Array.from({ length }, (_, i) => addIntegers(from, i));
}

/** A general comparison whose right operand is a range. It looks only at the range's two ends. */
export function rangeComparison(
  operator: ComparisonOperator,
  left: Sequence,
  from: Integer | null,
  to: Integer | null,
): boolean {
  if (from === null || to === null || from > to) return false;
  if (operator === '=' && typeof left === 'number') return left >= from && left <= to;
  return atomizeAll(left).some((item) => {
    const value = castForComparison(item, from);
    if (operator !== '=') return compareAtomic(operator, value, from) || compareAtomic(operator, value, to);
    const isWithin = compareAtomic('>=', value, from) && compareAtomic('<=', value, to);
    return isWithin && compareAtomic('=', value, integerOf(value as Numeric));
  });
}
