import { type Atomic, type Boxed, type Integer, QName } from './atomic.ts';
import { comparedText } from './compare.ts';
import { DateTime } from './date-time.ts';
import { Decimal } from './decimal.ts';
import { Duration } from './duration.ts';
import { doubleOf, integerOf, isNumeric, Rank, rankOf } from './numeric.ts';

/** A JavaScript primitive that is `===` for two values just when they are the same key (`op:same-key`). */
export type KeyIdentity = string | number | bigint | boolean;

export function keyIdentity(key: Atomic): KeyIdentity {
  if (typeof key === 'object') return comparedText(key) ?? boxedIdentity(key);
  return typeof key === 'bigint' ? integerIdentity(key) : key;
}

/** Values of other types become texts that begin with U+0000, which no string can hold. */
function boxedIdentity(key: Boxed): KeyIdentity {
  if (key instanceof Decimal) return decimalIdentity(key);
  if (key instanceof QName) return `\0{${key.uri}}${key.local}`;
  if (key instanceof Duration) return `\0P${key.months} ${key.seconds}`;
  if (key instanceof DateTime) {
    const zoned = key.timezone === undefined ? key.inTimezone(0) : key;
    return `\0${key.primitive} ${zoned.instant()}${zoned === key ? 'Z' : ''}`;
  }
  if (!isNumeric(key)) return `\0${key.type} ${key}`;
  if (rankOf(key) === Rank.Integer) return integerIdentity(integerOf(key));
  return Number.isNaN(doubleOf(key)) ? '\0NaN' : doubleOf(key);
}

/** A number that some double equals exactly is identified by that double. */
function integerIdentity(value: Integer): KeyIdentity {
  const double = Number(value);
  return Number.isFinite(double) && BigInt(double) === BigInt(value) ? double : value;
}

function decimalIdentity(value: Decimal): KeyIdentity {
  const text = value.toString();
  if (!text.includes('.')) return integerIdentity(value.toInteger());
  // A decimal with a fraction can equal a double only if its last digit is 5.
  const double = text.endsWith('5') ? value.toNumber() : Number.NaN;
  return Number.isFinite(double) && Decimal.exactly(double).compare(value) === 0 ? double : `\0${text}`;
}
