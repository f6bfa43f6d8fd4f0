import type { Atomic } from '../../xdm/atomic.ts';
import { primitiveOf } from '../../xdm/atomic-type.ts';
import { dayNumber } from '../../xdm/calendar.ts';
import { orderOf } from '../../xdm/compare.ts';
import { DateTime } from '../../xdm/date-time.ts';
import { Decimal } from '../../xdm/decimal.ts';
import { Duration } from '../../xdm/duration.ts';
import { keyIdentity } from '../../xdm/map-key.ts';
import type { SimpleValue, TypedAtom } from './simple-value.ts';

/**
 * Two durations are ordered only if adding them to the start of each of these months gives the same order (Part 2,
 * 3.3.6.1).
 */
const REFERENCE_MONTHS = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6];
const WIDEST_TIMEZONE = 14 * 60;

/**
 * A key that two values share exactly when they are equal or identical. Values of different primitive types never do.
 */
export function keyOf({ items }: SimpleValue): string {
  return items.length === 1 ? atomKey(items[0]) : items.map(atomKey).join('\uffff');
}

function atomKey({ value, type }: TypedAtom): string {
  const primitive = primitiveOf(type.builtIn);
  if (primitive === 'string' || primitive === 'anyAtomicType') return value.toString();
  return `\0${primitive} ${primitive === 'decimal' ? value : keyIdentity(value)}`;
}

/** The partial order of one primitive type: negative, zero or positive, or NaN if the two are not comparable. */
export function compareValues(a: Atomic, b: Atomic): number {
  if (a instanceof DateTime && b instanceof DateTime) {
    // A value without a timezone could be in any, so it is ordered only if both extremes agree.
    const assumed =
      (a.timezone === undefined) === (b.timezone === undefined) ? [0] : [-WIDEST_TIMEZONE, WIDEST_TIMEZONE];
    return agreed(assumed.map((timezone) => instantOf(a, timezone).compare(instantOf(b, timezone))));
  }
  if (a instanceof Duration && b instanceof Duration) {
    return agreed(REFERENCE_MONTHS.map((month) => endOf(a, month).compare(endOf(b, month))));
  }
  return orderOf(a, b) ?? Number.NaN;
}

function agreed(orders: readonly number[]): number {
  return orders.every((order) => Math.sign(order) === Math.sign(orders[0])) ? orders[0] : Number.NaN;
}

function instantOf(value: DateTime, timezone: number): Decimal {
  return (value.timezone === undefined ? new DateTime(value.type, { ...value, timezone }) : value).instant();
}

function endOf({ months, seconds }: Duration, startMonth: number): Decimal {
  const year = Math.floor((startMonth + months) / 12);
  const days = dayNumber({ year, month: startMonth + months - year * 12 + 1, day: 1 });
  return Decimal.of(BigInt(days) * 864_000n, 1).plus(seconds);
}
