import { trimSpace } from '../xml/characters.ts';
import { Boxed, type Integer } from './atomic.ts';
import type { AtomicType } from './atomic-type.ts';
import { formatWithoutExponent, POWERS_OF_TEN } from './double.ts';
import {
  addIntegers,
  divisionByZero,
  idivIntegers,
  integerOfDigits,
  modIntegers,
  multiplyIntegers,
  negateInteger,
  subtractIntegers,
  toInteger,
} from './integer.ts';

/** `half-up` sends a half towards positive infinity, as `fn:round` does; `down` is towards zero. */
export type RoundingMode = 'floor' | 'ceiling' | 'down' | 'half-up' | 'half-even';

/** The least number of places to which a quotient is worked out. */
const QUOTIENT_PLACES = 18;

function powerOfTen(exponent: number): Integer {
  return exponent < POWERS_OF_TEN.length ? POWERS_OF_TEN[exponent] : 10n ** BigInt(exponent);
}

function shifted(value: Integer, places: number): Integer {
  return places === 0 ? value : multiplyIntegers(value, powerOfTen(places));
}

function digitsOf(value: Integer): string {
  return String(value < 0 ? -value : value);
}

function roundedQuotient(dividend: Integer, divisor: Integer, mode: RoundingMode): Integer {
  const quotient = idivIntegers(dividend, divisor);
  const remainder = modIntegers(dividend, divisor);
  if (remainder === 0 || mode === 'down') return quotient;
  const sign = dividend < 0 === divisor < 0 ? 1 : -1;
  let away = mode === (sign > 0 ? 'ceiling' : 'floor');
  if (mode === 'half-up' || mode === 'half-even') {
    const twice = multiplyIntegers(remainder, remainder < 0 ? -2 : 2);
    const whole = divisor < 0 ? negateInteger(divisor) : divisor;
    const tieGoesAway = mode === 'half-up' ? sign > 0 : modIntegers(quotient, 2) !== 0;
    away = twice > whole || (twice === whole && tieGoesAway);
  }
  return away ? addIntegers(quotient, sign) : quotient;
}

/** An exact `xs:decimal`: `unscaled` divided by ten to the `scale`, with no zeros at the end of its fraction. */
export class Decimal extends Boxed {
  private constructor(
    readonly unscaled: Integer,
    readonly scale: number,
  ) {
    super();
  }

  /** `unscaled` divided by ten to the `scale`, which may be negative. */
  static of(unscaled: Integer, scale = 0): Decimal {
    if (scale <= 0) return new Decimal(shifted(unscaled, 0 - scale), 0);
    let digits = unscaled;
    let places = scale;
    if (typeof digits === 'bigint') {
      for (; places > 0 && digits % 10n === 0n; places--) digits /= 10n;
      return new Decimal(toInteger(digits), places);
    }
    for (; places > 0 && digits % 10 === 0; places--) digits /= 10;
    return new Decimal(digits, places);
  }

  /** The value of an `xs:decimal` literal, or undefined if the text is not one. */
  static parse(text: string): Decimal | undefined {
    const short = Decimal.parseShort(text);
    if (short) return short;
    const trimmed = trimSpace(text);
    return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(trimmed) ? Decimal.ofDigits(trimmed) : undefined;
  }

  /** Reads the commonest literals, a few unsigned digits with perhaps a point, without making strings. */
  private static parseShort(text: string): Decimal | undefined {
    const { length } = text;
    if (length === 0 || length > 15) return undefined;
    let digits = 0;
    let scale = -1;
    for (let i = 0; i < length; i++) {
      const digit = text.charCodeAt(i) - 0x30;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === -2 && scale < 0 && length > 1) scale = length - i - 1;
      else return undefined;
    }
    return Decimal.of(digits, Math.max(0, scale));
  }

  /** The value of a text that is known to be an `xs:decimal` literal. */
  static ofDigits(text: string): Decimal {
    const point = text.indexOf('.');
    if (point < 0) return new Decimal(integerOfDigits(text), 0);
    return Decimal.of(integerOfDigits(text.slice(0, point) + text.slice(point + 1)), text.length - point - 1);
  }

  /** The decimal with the fewest digits that identifies a finite double. */
  static shortest(value: number): Decimal {
    return Decimal.ofDigits(formatWithoutExponent(value));
  }

  /** The exact value of a finite double, with all its digits. */
  static exactly(value: number): Decimal {
    let whole = value;
    let doublings = 0;
    for (; !Number.isInteger(whole); doublings++) whole *= 2;
    return Decimal.of(toInteger(BigInt(whole) * 5n ** BigInt(doublings)), doublings);
  }

  get type(): AtomicType {
    return 'decimal';
  }

  get sign(): -1 | 0 | 1 {
    return this.unscaled < 0 ? -1 : this.unscaled > 0 ? 1 : 0;
  }

  negated(): Decimal {
    return new Decimal(negateInteger(this.unscaled), this.scale);
  }

  abs(): Decimal {
    return this.unscaled < 0 ? this.negated() : this;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(addIntegers(this.at(scale), other.at(scale)), scale);
  }

  minus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(subtractIntegers(this.at(scale), other.at(scale)), scale);
  }

  times(other: Decimal): Decimal {
    return Decimal.of(multiplyIntegers(this.unscaled, other.unscaled), this.scale + other.scale);
  }

  dividedBy(other: Decimal): Decimal {
    if (other.unscaled === 0) divisionByZero();
    const shift = this.scale - other.scale;
    // Most quotients end within a few places, and those need no bigint.
    const widened = shifted(this.unscaled, 4);
    if (modIntegers(widened, other.unscaled) === 0) return Decimal.of(idivIntegers(widened, other.unscaled), shift + 4);
    const leadingZeros = digitsOf(other.unscaled).length - digitsOf(this.unscaled).length + shift;
    const scale = QUOTIENT_PLACES + Math.max(0, shift, leadingZeros > QUOTIENT_PLACES / 2 ? leadingZeros : 0);
    return Decimal.of(roundedQuotient(shifted(this.unscaled, scale - shift), other.unscaled, 'half-even'), scale);
  }

  idiv(other: Decimal, mode: RoundingMode = 'down'): Integer {
    const scale = Math.max(this.scale, other.scale);
    return roundedQuotient(this.at(scale), other.at(scale), mode);
  }

  mod(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return Decimal.of(modIntegers(this.at(scale), other.at(scale)), scale);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const a = this.at(scale);
    const b = other.at(scale);
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** Rounds to a number of places after the point, or before it if that is negative. */
  round(places: number, mode: RoundingMode): Decimal {
    const dropped = this.scale - places;
    if (dropped <= 0) return this;
    const vanishes = places < 0 && mode.startsWith('half') && dropped > digitsOf(this.unscaled).length;
    if (vanishes) return Decimal.of(0);
    return Decimal.of(roundedQuotient(this.unscaled, powerOfTen(dropped), mode), places);
  }

  toInteger(mode: RoundingMode = 'down'): Integer {
    return this.round(0, mode).unscaled;
  }

  /** The nearest double. */
  toNumber(): number {
    const { unscaled, scale } = this;
    const isQuick = typeof unscaled === 'number' && scale < POWERS_OF_TEN.length;
    return isQuick ? unscaled / POWERS_OF_TEN[scale] : Number(`${unscaled}e-${scale}`);
  }

  toString(): string {
    const { unscaled, scale } = this;
    if (scale === 0) return String(unscaled);
    const digits = digitsOf(unscaled).padStart(scale + 1, '0');
    return `${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  /** The unscaled value for a scale that is no less than its own. */
  private at(scale: number): Integer {
    return shifted(this.unscaled, scale - this.scale);
  }
}
