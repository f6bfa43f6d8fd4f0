import { trimSpace } from '../xml/characters.ts';

export const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/**
 * Reads the commonest numbers, unsigned digits with perhaps a point, straight from UTF-8, and returns NaN for anything
 * else. With at most 15 digits both operands of the division are exact, so the result is correctly rounded. With
 * `inParts`, the fraction is instead divided separately and added to the whole part, as xsltproc does.
 */
export function parseShortDecimal(bytes: Uint8Array, start: number, length: number, inParts: boolean): number {
  if (length === 0 || length > 15) return Number.NaN;
  let digits = 0;
  let scale = -1;
  for (let i = 0; i < length; i++) {
    const digit = bytes[start + i] - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && scale < 0 && length > 1) scale = length - i - 1;
    else return Number.NaN;
  }
  if (scale <= 0) return digits;
  const unit = POWERS_OF_TEN[scale];
  return inParts ? Math.floor(digits / unit) + (digits % unit) / unit : digits / unit;
}

/** The value of an `xs:double` literal, or undefined if the text is not one. */
export function parseDouble(text: string): number | undefined {
  const trimmed = trimSpace(text);
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(trimmed)) return Number(trimmed);
  return /^(-?INF|NaN)$/.test(trimmed) ? Number(trimmed.replace('INF', 'Infinity')) : undefined;
}

/** A double cast to `xs:string` (Functions and Operators 3.1, 19.1.2.2). */
export function formatDouble(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e6) return String(value);
  const shortest = value.toExponential();
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E');
}

/** The shortest digits that identify a double, with no exponent: how XPath 1.0 prints a number. */
export function formatWithoutExponent(value: number): string {
  const text = String(value);
  const [, sign, first, rest = '', exponent] = /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec(text) ?? [];
  if (exponent === undefined) return text;
  const shift = Number(exponent);
  return shift < 0 ? `${sign}0.${'0'.repeat(-shift - 1)}${first}${rest}` : sign + first + rest.padEnd(shift, '0');
}

/**
 * The shortest number that rounds to this float. It tries two digits first, since the exponent form prints two anyway.
 */
export function shortestFloat(value: number): number {
  for (let digits = 2; digits <= 9 && value !== 0; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return value;
}
