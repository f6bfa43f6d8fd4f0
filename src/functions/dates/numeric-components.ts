import { type DigitPattern, formatDigits, parseDigitPattern } from '../../numbering/digit-pattern.ts';
import { type IntegerFormat, integerFormat } from '../../numbering/sequences.ts';
import { findLanguage } from '../../numbering/words.ts';
import { civilDate, dayNumber, dayOfWeek } from '../../xdm/calendar.ts';
import type { DateTime } from '../../xdm/date-time.ts';
import { padded } from './names.ts';
import type { Marker } from './picture.ts';

/** In ISO 8601 a week belongs to the year that has its Thursday. */
function thursdayOf(value: DateTime): number {
  const day = dayNumber(value);
  return day - dayOfWeek(day) + 4;
}

function dayInYear(day: number): number {
  return day - dayNumber({ year: civilDate(day).year, month: 1, day: 1 }) + 1;
}

function weekInMonth(value: DateTime): number {
  const thursday = thursdayOf(value);
  const day = value.day + thursday - dayNumber(value);
  return Math.ceil((day > 0 ? day : civilDate(thursday).day) / 7);
}

export const INTEGER_COMPONENTS: Readonly<Record<string, (value: DateTime) => number>> = {
  Y: ({ writtenYear }) => Math.abs(writtenYear),
  M: ({ month }) => month,
  D: ({ day }) => day,
  d: (value) => dayInYear(dayNumber(value)),
  F: (value) => dayOfWeek(dayNumber(value)),
  W: (value) => Math.ceil(dayInYear(thursdayOf(value)) / 7),
  w: weekInMonth,
  H: ({ hour }) => hour,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => Number(second.toInteger()),
};

/** How many of its last digits a year shows (Functions and Operators 3.1, 9.8.4.4). */
function yearDigits({ most, least }: Marker, pattern: DigitPattern | undefined): number {
  const signs = pattern ? pattern.mandatory + pattern.optional : 0;
  return most === Infinity && signs >= Math.max(2, least) ? signs : most;
}

/** Functions and Operators 3.1, 9.8.4.3. */
export function integerComponent(marker: Marker, lang: string): (value: DateTime) => string {
  const { component, modifier, least } = marker;
  // For a language whose numbers we cannot spell, use plain digits, and not English words or ordinal endings.
  const language = findLanguage(lang);
  const token = !language && /^(w|W|Ww)$/.test(marker.token) ? '1' : marker.token;
  const pattern = parseDigitPattern(token, 'FOFD1340');
  const modulus = component === 'Y' ? 10 ** yearDigits(marker, pattern) : Infinity;
  const widened = pattern && pattern.mandatory < least && String.fromCodePoint(pattern.zero).repeat(least);
  const formatFor = (isOrdinal: boolean): IntegerFormat =>
    integerFormat(widened && pattern.separators.size === 0 ? widened : token, {
      lang,
      ordinal: isOrdinal ? '' : undefined,
      traditional: modifier === 't',
    });
  const first = formatFor(modifier === 'o' && language !== undefined);
  const later = component === 'D' && language?.hasCardinalDays ? formatFor(false) : first;
  const numberOf = INTEGER_COMPONENTS[component];
  return (value) => {
    const number = numberOf(value) % modulus;
    return padded((number === 1 ? first : later)(number), least);
  };
}

function reversed(text: string): string {
  return [...text].reverse().join('');
}

/** Functions and Operators 3.1, 9.8.4.5. */
export function fractionComponent(marker: Marker): (value: DateTime) => string {
  const pattern = parseDigitPattern(reversed(marker.token), 'FOFD1340');
  if (!pattern) return fractionComponent({ ...marker, token: '1' });
  const signs = pattern.mandatory + pattern.optional;
  const mandatory = Math.max(pattern.mandatory, marker.least);
  const most = marker.hasWidth || signs === 1 ? Math.max(marker.most, signs) : signs;
  return ({ second }) => {
    const [, digits = ''] = second.toString().split('.');
    const shown = digits.slice(0, most).replace(/0+$/, '');
    return reversed(formatDigits(reversed(shown), { ...pattern, mandatory }));
  };
}
