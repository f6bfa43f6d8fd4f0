import { type AtomicType, derivesFrom } from '../../xdm/atomic-type.ts';
import { daysInMonth } from '../../xdm/calendar.ts';
import { POWERS_OF_TEN } from '../../xdm/double.ts';
import { doubleOf, type Numeric } from '../../xdm/numeric.ts';
import type { SimpleType } from '../components/types.ts';
import { BOUND_FACETS, type Facets } from './facets.ts';
import type { Pattern } from './pattern.ts';

/** How the bytes of a type's literals are recognized. */
enum Form {
  /**
   * No quick check applies, because the value itself is needed, as for an ID, or depends on its place, as for a QName.
   */
  Never,
  Anything,
  Text,
  NCName,
  Number,
  Date,
  DateTime,
  /** A literal is accepted only if it has been found valid before. */
  Remembered,
}

/** Numbers with no more digits than this compare as doubles just as they do as decimals. */
const EXACT_DIGITS = 15;
const MOST_REMEMBERED = 1024;
const LONGEST_REMEMBERED = 64;
const CONTEXTUAL_TYPES: readonly AtomicType[] = ['ID', 'IDREF', 'ENTITY', 'QName', 'NOTATION'];
const TEXT_TYPES: readonly AtomicType[] = ['anyAtomicType', 'string', 'normalizedString', 'token', 'anyURI'];

function isContextual({ builtIn, itemType, members }: SimpleType): boolean {
  return CONTEXTUAL_TYPES.includes(builtIn) || (itemType ? isContextual(itemType) : members.some(isContextual));
}

function formOf(type: SimpleType): Form {
  const { variety, builtIn, facets } = type;
  if (isContextual(type)) return Form.Never;
  if (variety !== 'atomic' || facets.enumeration || facets.assertions) return Form.Remembered;
  if (TEXT_TYPES.includes(builtIn)) {
    return Object.keys(facets).every((name) => name === 'whiteSpace') ? Form.Anything : Form.Text;
  }
  if (builtIn === 'NCName' || builtIn === 'Name' || builtIn === 'NMTOKEN') return Form.NCName;
  const isBounded = BOUND_FACETS.some((name) => facets[name]);
  if (derivesFrom(builtIn, 'decimal') || (derivesFrom(builtIn, 'numeric') && !isBounded)) return Form.Number;
  if (isBounded || facets.explicitTimezone) return Form.Remembered;
  return builtIn === 'date' ? Form.Date : builtIn === 'dateTime' ? Form.DateTime : Form.Remembered;
}

function boundOf(facets: Facets, side: 'min' | 'max'): number {
  const bounds = BOUND_FACETS.flatMap((name) => (name.startsWith(side) && facets[name]) || []);
  return Math[side === 'min' ? 'max' : 'min'](...bounds.map(({ value }) => doubleOf(value as Numeric)));
}

/**
 * Recognizes the commonest valid literals of a type from their UTF-8, without making a string or a value. It never
 * rejects a literal: one that it does not accept goes to `parseValue`.
 */
export class QuickCheck {
  readonly #form: Form;
  readonly #patterns: readonly Pattern[];
  readonly #keepsSpace: boolean;
  readonly #isInteger: boolean;
  readonly #shortest: number;
  readonly #longest: number;
  /** Only numbers strictly between these are accepted, since a bound may have been rounded. */
  readonly #above: number = -Infinity;
  readonly #below: number = Infinity;
  readonly #totalDigits: number;
  readonly #fractionDigits: number;
  readonly #remembered = new Map<number, Uint8Array>();

  constructor(readonly type: SimpleType) {
    const { facets, builtIn } = type;
    this.#form = formOf(type);
    this.#patterns = facets.patterns ?? [];
    this.#keepsSpace = facets.whiteSpace?.value === 'preserve';
    this.#isInteger = derivesFrom(builtIn, 'integer');
    this.#shortest = (facets.length ?? facets.minLength)?.value ?? 0;
    this.#longest = (facets.length ?? facets.maxLength)?.value ?? Infinity;
    this.#totalDigits = Math.min(facets.totalDigits?.value ?? Infinity, EXACT_DIGITS);
    this.#fractionDigits = facets.fractionDigits?.value ?? Infinity;
    if (this.#form !== Form.Number) return;
    this.#above = boundOf(facets, 'min');
    this.#below = boundOf(facets, 'max');
  }

  get dependsOnContext(): boolean {
    return this.#form === Form.Never;
  }

  get acceptsAnything(): boolean {
    return this.#form === Form.Anything;
  }

  accepts(bytes: Uint8Array, start: number, end: number): boolean {
    return this.#form === Form.Anything || this.#recognizes(bytes, start, end) || this.#recalls(bytes, start, end);
  }

  /** Takes note of a literal that has been found valid. */
  remember(bytes: Uint8Array, start: number, end: number): void {
    if (this.#form === Form.Never || end - start > LONGEST_REMEMBERED) return;
    if (this.#remembered.size === MOST_REMEMBERED) return;
    this.#remembered.set(hashOf(bytes, start, end), new Uint8Array(bytes.subarray(start, end)));
  }

  #recalls(bytes: Uint8Array, start: number, end: number): boolean {
    const known = end - start <= LONGEST_REMEMBERED && this.#remembered.get(hashOf(bytes, start, end));
    if (!known || known.length !== end - start) return false;
    for (let i = 0; i < known.length; i++) if (known[i] !== bytes[start + i]) return false;
    return true;
  }

  #recognizes(bytes: Uint8Array, start: number, end: number): boolean {
    if (!this.#hasForm(bytes, start, end) || end - start < this.#shortest || end - start > this.#longest) return false;
    const patterns = this.#patterns;
    for (let i = 0; i < patterns.length; i++) if (!patterns[i].matchesAscii(bytes, start, end)) return false;
    return true;
  }

  #hasForm(bytes: Uint8Array, start: number, end: number): boolean {
    switch (this.#form) {
      case Form.Text:
        return isNormalAscii(bytes, start, end, this.#keepsSpace);
      case Form.NCName:
        return isAsciiNCName(bytes, start, end);
      case Form.Number:
        return this.#isNumber(bytes, start, end);
      case Form.Date:
        return end - start === 10 && isDate(bytes, start);
      case Form.DateTime:
        return isDateTime(bytes, start, end);
      default:
        return false;
    }
  }

  #isNumber(bytes: Uint8Array, start: number, end: number): boolean {
    const first = start < end && bytes[start] === 0x2d ? start + 1 : start;
    let unscaled = 0;
    let point = -1;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - 0x30;
      if (digit >= 0 && digit <= 9) unscaled = unscaled * 10 + digit;
      else if (bytes[at] === 0x2e && point < 0 && !this.#isInteger) point = at;
      else return false;
    }
    const digits = point < 0 ? end - first : end - first - 1;
    const scale = point < 0 ? 0 : end - point - 1;
    if (digits === 0 || digits > this.#totalDigits || scale > this.#fractionDigits) return false;
    const value = (first > start ? -unscaled : unscaled) / POWERS_OF_TEN[scale];
    return value > this.#above && value < this.#below;
  }
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0x3fffffff;
  return hash;
}

/** Whether a text is ASCII that normalizing its whitespace would not change. */
function isNormalAscii(bytes: Uint8Array, start: number, end: number, keepsSpace: boolean): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte > 0x7f) return false;
    if (byte > 0x20 || keepsSpace) continue;
    if (byte < 0x20 || at === start || at === end - 1 || bytes[at - 1] === 0x20) return false;
  }
  return true;
}

function isAsciiNCName(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a) || byte === 0x5f) continue;
    if (at === start || byte < 0x2d || byte > 0x39 || byte === 0x2f) return false;
  }
  return end > start;
}

/** The value of two digits, or 100 if they are not both digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 0x30;
  const ones = bytes[at + 1] - 0x30;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 100;
}

/** `YYYY-MM-DD`. */
function isDate(bytes: Uint8Array, at: number): boolean {
  const century = twoDigits(bytes, at);
  const year = twoDigits(bytes, at + 2);
  const month = twoDigits(bytes, at + 5);
  const day = twoDigits(bytes, at + 8);
  if (century > 99 || year > 99 || bytes[at + 4] !== 0x2d || bytes[at + 7] !== 0x2d) return false;
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(century * 100 + year, month);
}

/** `YYYY-MM-DDThh:mm:ss`, with perhaps a `Z`. */
function isDateTime(bytes: Uint8Array, at: number, end: number): boolean {
  if (end - at !== 19 && (end - at !== 20 || bytes[at + 19] !== 0x5a)) return false;
  if (!isDate(bytes, at) || bytes[at + 10] !== 0x54 || bytes[at + 13] !== 0x3a || bytes[at + 16] !== 0x3a) return false;
  return twoDigits(bytes, at + 11) < 24 && twoDigits(bytes, at + 14) < 60 && twoDigits(bytes, at + 17) < 60;
}
