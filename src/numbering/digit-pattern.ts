import { fail } from '../diagnostics/error.ts';

export const ASCII_ZERO = 0x30;

/** Where the separators go among a number's digits. */
export interface Grouping {
  /** Each separator, keyed by the number of digits to its right. */
  readonly separators: ReadonlyMap<number, string>;
  /** The size of every group if the grouping is regular, and otherwise 0. */
  readonly every: number;
}

/** How to write an integer in decimal digits (Functions and Operators 3.1, 4.6.1). */
export interface DigitPattern extends Grouping {
  /** The code point of the digit family's zero. */
  readonly zero: number;
  readonly mandatory: number;
  readonly optional: number;
}

export function regularGrouping(separator: string | undefined, size: number): Grouping {
  const isGrouped = separator !== undefined && size > 0;
  return { separators: new Map(isGrouped ? [[size, separator]] : []), every: isGrouped ? size : 0 };
}

/** Works out whether a picture's separators, among `digits` digit signs, form a regular grouping. */
export function groupingOf(separators: ReadonlyMap<number, string>, digits: number): Grouping {
  const size = [...separators.keys()].reduce((a, b) => Math.min(a, b), digits);
  let isRegular = separators.size > 0 && size > 0;
  for (const [position, separator] of separators) {
    isRegular &&= position % size === 0 && separator === separators.get(size);
  }
  for (let position = size; isRegular && position < digits; position += size) isRegular = separators.has(position);
  return { separators, every: isRegular ? size : 0 };
}

/** The code point of the zero in a digit's family, or undefined if the character is no decimal digit. */
export function zeroOf(character: string): number | undefined {
  const code = character.codePointAt(0) as number;
  if (code < 0x80) return code >= ASCII_ZERO && code <= ASCII_ZERO + 9 ? ASCII_ZERO : undefined;
  // Each family of digits is a run of ten code points, and some runs are adjacent, so count from the start of the
  // first.
  let start = code + 1;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return start > code ? undefined : code - ((code - start) % 10);
}

export function isAlphanumeric(character: string): boolean {
  return character < '\x80' ? /[0-9A-Za-z]/.test(character) : /[\p{L}\p{N}]/u.test(character);
}

/** Undefined if the token has no digit, and so names some other numbering sequence. */
export function parseDigitPattern(token: string, errorCode: string): DigitPattern | undefined {
  const characters = [...token].reverse();
  const zero = characters.map(zeroOf).find((code) => code !== undefined);
  if (zero === undefined) return undefined;
  const invalid = (reason: string): never => fail(errorCode, `the digit pattern "${token}" ${reason}`);
  const separators = new Map<number, string>();
  let [mandatory, optional] = [0, 0];
  for (const [i, character] of characters.entries()) {
    if (character === '#') optional++;
    else if (zeroOf(character) === zero) {
      if (optional > 0) invalid('has a # after a digit');
      mandatory++;
    } else if (isAlphanumeric(character)) invalid(`cannot hold "${character}"`);
    else if (i === 0 || i === characters.length - 1) invalid('begins or ends with a separator');
    else if (separators.has(mandatory + optional)) invalid('has two separators together');
    else separators.set(mandatory + optional, character);
  }
  return { zero, mandatory, optional, ...groupingOf(separators, mandatory + optional) };
}

/** ASCII digits in another digit family. */
export function inFamily(digits: string, zero: number): string {
  return zero === ASCII_ZERO ? digits : digits.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** Pads, groups and translates a string of ASCII digits. */
export function formatDigits(digits: string, pattern: Omit<DigitPattern, 'optional'>): string {
  const { zero, mandatory, separators, every } = pattern;
  const padded = digits.length < mandatory ? digits.padStart(mandatory, '0') : digits;
  if (separators.size === 0) return inFamily(padded, zero);
  let result = '';
  let end = padded.length;
  for (let position = 1; position < padded.length; position++) {
    const separator = separators.get(every > 0 && position % every === 0 ? every : position);
    if (separator === undefined) continue;
    result = separator + inFamily(padded.slice(padded.length - position, end), zero) + result;
    end = padded.length - position;
  }
  return inFamily(padded.slice(0, end), zero) + result;
}
