import { fail } from '../diagnostics/error.ts';
import { Double, Float, type Integer, TypedInteger } from './atomic.ts';
import { Decimal, type RoundingMode } from './decimal.ts';
import { formatDouble, shortestFloat } from './double.ts';
import { integerOfWhole, negateInteger } from './integer.ts';

export type { RoundingMode };
export type Numeric = Integer | TypedInteger | Decimal | Float | Double;

/** The numeric types in the order of promotion. */
export enum Rank {
  Integer,
  Decimal,
  Float,
  Double,
}

export function isNumeric(value: unknown): value is Numeric {
  if (typeof value !== 'object') return typeof value === 'number' || typeof value === 'bigint';
  return value instanceof Double || value instanceof Decimal || value instanceof Float || value instanceof TypedInteger;
}

export function isNaNValue(value: unknown): boolean {
  return (value instanceof Double || value instanceof Float) && Number.isNaN(value.value);
}

export function rankOf(value: Numeric): Rank {
  if (typeof value !== 'object') return Rank.Integer;
  if (value instanceof Double) return Rank.Double;
  return value instanceof Decimal ? Rank.Decimal : value instanceof Float ? Rank.Float : Rank.Integer;
}

/** The value cast to `xs:double`, as a bare number. */
export function doubleOf(value: Numeric): number {
  if (typeof value !== 'object') return Number(value);
  return value instanceof Decimal ? value.toNumber() : Number(value.value);
}

/** The value cast to `xs:float`, as a bare number. */
export function floatOf(value: Numeric): number {
  return Math.fround(doubleOf(value));
}

function finite(value: number, target: string): number {
  return Number.isFinite(value) ? value : fail('FOCA0002', `${formatDouble(value)} cannot be cast to xs:${target}`);
}

/** The value cast to `xs:decimal`. */
export function decimalOf(value: Numeric): Decimal {
  if (typeof value !== 'object') return Decimal.of(value);
  if (value instanceof Decimal) return value;
  return value instanceof TypedInteger ? Decimal.of(value.value) : Decimal.exactly(finite(value.value, 'decimal'));
}

/** Like `decimalOf`, but with only the digits that a finite float or double shows when it is printed. */
export function printedDecimalOf(value: Numeric): Decimal {
  if (value instanceof Double) return Decimal.shortest(value.value);
  return value instanceof Float ? Decimal.shortest(shortestFloat(value.value)) : decimalOf(value);
}

/** The value cast to `xs:integer`. */
export function integerOf(value: Numeric): Integer {
  if (typeof value !== 'object') return value;
  if (value instanceof Decimal) return value.toInteger();
  return value instanceof TypedInteger ? value.value : truncateDouble(value.value);
}

function truncateDouble(value: number): Integer {
  return integerOfWhole(Math.trunc(finite(value, 'integer')));
}

/** Negative, zero or positive; NaN if either is NaN. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  switch (Math.max(rankOf(a), rankOf(b))) {
    case Rank.Integer:
      return compareBare(integerOf(a), integerOf(b));
    case Rank.Decimal:
      return decimalOf(a).compare(decimalOf(b));
    case Rank.Float:
      return compareBare(floatOf(a), floatOf(b));
    default:
      return compareBare(doubleOf(a), doubleOf(b));
  }
}

export function compareBare(a: number | bigint, b: number | bigint): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : Number.NaN;
}

export function negate(value: Numeric): Numeric {
  if (value instanceof Decimal) return value.negated();
  if (value instanceof Double) return new Double(-value.value);
  return value instanceof Float ? new Float(-value.value) : negateInteger(integerOf(value));
}

export function abs(value: Numeric): Numeric {
  if (value instanceof Decimal) return value.abs();
  if (value instanceof Double) return new Double(Math.abs(value.value));
  if (value instanceof Float) return new Float(Math.abs(value.value));
  const integer = integerOf(value);
  return integer < 0 ? negateInteger(integer) : integer;
}

/** Rounds to a number of places after the point, or before it if that is negative. The primitive type is kept. */
export function round(value: Numeric, mode: RoundingMode, places = 0): Numeric {
  if (value instanceof Decimal) return value.round(places, mode);
  if (value instanceof Double) return new Double(roundDouble(value.value, mode, places));
  if (value instanceof Float) return new Float(roundDouble(value.value, mode, places));
  return places >= 0 ? integerOf(value) : decimalOf(value).round(places, mode).unscaled;
}

function roundDouble(value: number, mode: RoundingMode, places = 0): number {
  if (places === 0 && mode !== 'half-even') {
    if (mode === 'half-up') return Math.round(value);
    return mode === 'floor' ? Math.floor(value) : mode === 'ceiling' ? Math.ceil(value) : Math.trunc(value);
  }
  if (value === 0 || !Number.isFinite(value)) return value;
  const rounded = Decimal.exactly(value).round(places, mode).toNumber();
  return rounded === 0 && value < 0 ? -0 : rounded;
}
