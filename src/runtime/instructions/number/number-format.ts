import { fail } from '../../../diagnostics/error.ts';
import type { Dialect } from '../../../dialect/dialect.ts';
import { type Grouping, isAlphanumeric, regularGrouping, zeroOf } from '../../../numbering/digit-pattern.ts';
import { integerFormat, type NumberingOptions } from '../../../numbering/sequences.ts';
import type { Integer } from '../../../xdm/atomic.ts';
import { castable } from '../../../xdm/cast.ts';
import { addIntegers, integerOfDigits } from '../../../xdm/integer.ts';
import { memo } from '../../../xdm/memo.ts';
import { tokens, trimSpace } from '../../../xml/characters.ts';
import type { Link } from '../../link.ts';
import type { Marker } from './supplied-numbers.ts';

export const NUMBER_ATTRIBUTES = [
  'format',
  'lang',
  'letter-value',
  'ordinal',
  'start-at',
  'grouping-separator',
  'grouping-size',
] as const;

type AttributeName = (typeof NUMBER_ATTRIBUTES)[number];
/** The effective values of the attributes that turn numbers into a string (XSLT 3.0, 12.4). */
export type NumberAttributes = { readonly [name in AttributeName]?: string };
type MarkerFormat = (markers: readonly Marker[]) => string;

const VALID: { readonly [name in AttributeName]?: (value: string) => boolean } = {
  lang: (value) => value === '' || castable(value, 'language'),
  'letter-value': (value) => value === 'alphabetic' || value === 'traditional',
  'start-at': (value) => /^-?\d+([ \t\r\n]+-?\d+)*$/.test(value),
  'grouping-size': (value) => castable(value, 'integer'),
};

/** What is wrong with an attribute's value, if anything is. */
export function numberAttributeFault(name: AttributeName, value: string): string | undefined {
  return VALID[name]?.(trimSpace(value)) === false ? `"${value}" is not a valid ${name} for xsl:number` : undefined;
}

/**
 * Splits a format into alternating runs of punctuation and tokens. The first and last are punctuation, and may be
 * empty.
 */
function splitFormat(format: string, dialect: Dialect): string[] {
  const runs = [''];
  for (const character of format) {
    const isInToken = isAlphanumeric(character) && (!dialect.readsFormatsLikeXsltproc || isLetterOrDigit(character));
    if (isInToken !== (runs.length % 2 === 0)) runs.push('');
    runs[runs.length - 1] += character;
  }
  if (runs.length === 1) return [format, '1', dialect.readsFormatsLikeXsltproc ? '' : format];
  return runs.length % 2 === 0 ? [...runs, ''] : runs;
}

function isLetterOrDigit(character: string): boolean {
  return character < '\x80' || /[\p{L}\p{Nd}]/u.test(character);
}

/** xsltproc reads only the start of a token, and knows only digits, Latin letters and Roman numerals. */
function xsltprocToken(token: string): string {
  const zero = zeroOf(token);
  if (zero === undefined) return /^[AaIi]/.test(token) ? token[0] : '1';
  const [first, one] = [String.fromCodePoint(zero), String.fromCodePoint(zero + 1)];
  const width = [...token].findIndex((character) => character !== first);
  return [...token][width] === one ? first.repeat(width) + one : '1';
}

/** A token that mixes digits with other characters names no numbering sequence, so it falls back to `1`. */
function standardToken(token: string): string {
  return new Set([...token].map(zeroOf)).size === 1 ? token : '1';
}

function groupingFor(attributes: NumberAttributes, dialect: Dialect): Grouping {
  const separator = attributes['grouping-separator'];
  const size = Number.parseInt(attributes['grouping-size'] ?? '', 10);
  return regularGrouping(separator && dialect.readsFormatsLikeXsltproc ? [...separator][0] : separator, size);
}

function optionsFor(attributes: NumberAttributes, dialect: Dialect): NumberingOptions {
  const [lang, ordinal, letters] = [attributes.lang, attributes.ordinal, attributes['letter-value']].map((value = '') =>
    trimSpace(value),
  );
  return {
    lang,
    ordinal: /^(no|false|0|)$/.test(ordinal) ? undefined : ordinal,
    traditional: letters === 'traditional',
    grouping: groupingFor(attributes, dialect),
  };
}

function markerFormat(attributes: NumberAttributes, dialect: Dialect): MarkerFormat {
  for (const name of dialect.checksNumberAttributes ? NUMBER_ATTRIBUTES : []) {
    const fault = attributes[name] === undefined ? undefined : numberAttributeFault(name, attributes[name]);
    if (fault) fail('XTDE0030', fault);
  }
  const runs = splitFormat(attributes.format ?? '1', dialect);
  const options = optionsFor(attributes, dialect);
  const formats = runs
    .filter((_, i) => i % 2 === 1)
    .map((token) =>
      integerFormat(dialect.readsFormatsLikeXsltproc ? xsltprocToken(token) : standardToken(token), options),
    );
  const offsets = tokens(attributes['start-at'] ?? '1').map((start) => addIntegers(integerOfDigits(start), -1));
  const rebased = (value: Integer, i: number): Integer => addIntegers(value, offsets[Math.min(i, offsets.length - 1)]);

  return (markers) => {
    if (markers.length === 0 && dialect.countsLikeXsltproc) return '';
    let text = runs[0];
    for (let i = 0; i < markers.length; i++) {
      const marker = markers[i];
      const token = Math.min(i, formats.length - 1);
      if (i > 0) text += token === 0 ? '.' : runs[2 * token];
      text += typeof marker === 'string' ? marker : formats[token](rebased(marker, i));
    }
    return text + runs[runs.length - 1];
  };
}

/** Formats the place markers of one instruction. Its attributes are analysed once for each set of values. */
export class NumberFormatter {
  readonly #formats: (key: string) => MarkerFormat;
  #last: { readonly attributes: NumberAttributes; readonly format: MarkerFormat } | undefined;

  constructor(dialect: Dialect) {
    this.#formats = memo((key) => markerFormat(JSON.parse(key), dialect));
  }

  format(markers: readonly Marker[], attributes: NumberAttributes): string {
    if (this.#last?.attributes !== attributes) {
      this.#last = { attributes, format: this.#formats(JSON.stringify(attributes)) };
    }
    return this.#last.format(markers);
  }
}

export function numberFormatter(link: Link): NumberFormatter {
  return new NumberFormatter(link.dialect);
}
