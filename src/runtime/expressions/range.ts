import { fail } from '../../diagnostics/error.ts';
import type { Integer } from '../../xdm/atomic.ts';
import { addIntegers, subtractIntegers } from '../../xdm/integer.ts';
import { type Sequence, View } from '../../xdm/sequence.ts';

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
