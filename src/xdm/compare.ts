import { compareBytes } from '../bytes/arrays.ts';
import { fail } from '../diagnostics/error.ts';
import { type Atomic, QName, TypedString, typeOf, Untyped } from './atomic.ts';
import { Binary } from './binary.ts';
import { CODEPOINT, type Collation } from './collation.ts';
import { DateTime } from './date-time.ts';
import { Decimal } from './decimal.ts';
import { describeItem } from './describe.ts';
import { Duration } from './duration.ts';
import {
  compareBare,
  compareNumbers,
  decimalOf,
  doubleOf,
  isNaNValue,
  isNumeric,
  type Numeric,
  Rank,
  rankOf,
} from './numeric.ts';

export type ComparisonOperator = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** The text of a value that compares as a string: a string, a URI or an untyped value. */
export function comparedText(value: Atomic): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof Untyped || value instanceof TypedString ? value.value : undefined;
}

/** The order of `lt` and `gt`: negative, zero or positive, or NaN if either is NaN. Undefined if there is none. */
export function orderOf(a: Atomic, b: Atomic, collation: Collation = CODEPOINT): number | undefined {
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : undefined;
  const text = comparedText(a);
  if (text !== undefined) {
    const other = comparedText(b);
    return other === undefined ? undefined : collation.compare(text, other);
  }
  if (typeof a === 'boolean') return typeof b === 'boolean' ? Number(a) - Number(b) : undefined;
  if (a instanceof DateTime) {
    const isOrdered = b instanceof DateTime && a.primitive === b.primitive && !a.type.startsWith('g');
    return isOrdered ? a.instant().compare(b.instant()) : undefined;
  }
  if (typeOf(a) !== typeOf(b)) return undefined;
  if (a instanceof Binary && b instanceof Binary) return compareBytes(a.bytes, b.bytes);
  const areOrdered = a instanceof Duration && b instanceof Duration && a.type !== 'duration';
  return areOrdered ? compareDurations(a, b) : undefined;
}

function compareDurations(a: Duration, b: Duration): number {
  return compareBare(a.months, b.months) || a.seconds.compare(b.seconds);
}

/** What `eq` gives, or undefined if the two cannot be compared. */
export function equalityOf(a: Atomic, b: Atomic, collation: Collation = CODEPOINT): boolean | undefined {
  const text = comparedText(a);
  if (text !== undefined && collation === CODEPOINT) {
    const other = comparedText(b);
    return other === undefined ? undefined : text === other;
  }
  const order = orderOf(a, b, collation);
  if (order !== undefined) return order === 0;
  if (a instanceof QName && b instanceof QName && a.type === b.type) return a.local === b.local && a.uri === b.uri;
  if (a instanceof Duration && b instanceof Duration) return compareDurations(a, b) === 0;
  const areAlike = a instanceof DateTime && b instanceof DateTime && a.type === b.type;
  return areAlike ? a.instant().compare(b.instant()) === 0 : undefined;
}

/** Equality as in `fn:distinct-values` and `fn:deep-equal`: NaN equals NaN, and incomparable values are unequal. */
export function sameValue(a: Atomic, b: Atomic, collation?: Collation): boolean {
  return equalityOf(a, b, collation) === true || (isNaNValue(a) && isNaNValue(b));
}

/** A value comparison (XPath 3.1, 3.7.1). */
export function compareAtomic(operator: ComparisonOperator, a: Atomic, b: Atomic, collation?: Collation): boolean {
  if (operator === '=' || operator === '!=') {
    return (equalityOf(a, b, collation) ?? incomparable(a, b, 'compared')) === (operator === '=');
  }
  return holds(operator, orderOf(a, b, collation) ?? incomparable(a, b, 'ordered'), 0);
}

function incomparable(a: Atomic, b: Atomic, verb: string): never {
  return fail('XPTY0004', `${describeItem(a)} and ${describeItem(b)} cannot be ${verb}`);
}

/** Compares two JavaScript values with JavaScript's own operator. */
export function holds<T>(operator: ComparisonOperator, a: T, b: T): boolean {
  switch (operator) {
    case '=':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    default:
      return a >= b;
  }
}

export type HashKey = string | number | boolean;

/**
 * A key for a JavaScript `Map` that agrees with `sameValue`, except for numbers that are equal only after promotion,
 * which `AtomicMap` handles. Keys for dates and the like begin with U+0000, which no XPath string can hold.
 */
export function hashKey(value: Atomic, collation: Collation = CODEPOINT): HashKey {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  const text = comparedText(value);
  if (text !== undefined) return collation === CODEPOINT ? text : collation.key(text);
  if (isNumeric(value)) return numericKey(value);
  if (value instanceof DateTime) return `\0${value.primitive} ${value.instant()}`;
  if (value instanceof Duration) return `\0duration ${value.months} ${value.seconds}`;
  return value instanceof QName ? `\0{${value.uri}}${value.local}` : `\0${typeOf(value)} ${value}`;
}

/**
 * Many decimals round to the same double. Only the shortest of them has that double as its key, and the others get
 * text.
 */
function numericKey(value: Numeric): HashKey {
  const double = doubleOf(value);
  if (rankOf(value) >= Rank.Float) return double;
  const decimal = decimalOf(value);
  if (Math.abs(Number(decimal.unscaled)) < 1e15 && decimal.scale < 300) return double;
  const standsForDouble = Number.isFinite(double) && Decimal.shortest(double).compare(decimal) === 0;
  return standsForDouble ? double : `\0${decimal}`;
}
