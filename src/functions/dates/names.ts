import type { Marker } from './picture.ts';

/** A language's words for the components that have names. Each name comes with its abbreviations, longest first. */
export interface DateNames {
  /** From 1 for January. */
  month(month: number): readonly string[];
  /** From 1 for Monday. */
  weekday(day: number): readonly string[];
  halfDay(isAfternoon: boolean): readonly string[];
  era(isCommonEra: boolean): readonly string[];
}

const MONTHS = 'January February March April May June July August September October November December';
const WEEKDAYS = 'Monday,Tuesday Tues,Wednesday Weds,Thursday Thurs Thur,Friday,Saturday,Sunday';

function withShortest(names: string[]): string[] {
  return [...names, names[0].slice(0, 3)];
}

/** English needs no `Intl`, which is slow to start. */
export const ENGLISH: DateNames = {
  month: (month) => withShortest(month === 9 ? ['September', 'Sept'] : [MONTHS.split(' ')[month - 1]]),
  weekday: (day) => withShortest(WEEKDAYS.split(',')[day - 1].split(' ')),
  halfDay: (isAfternoon) => (isAfternoon ? ['p.m.', 'pm'] : ['a.m.', 'am']),
  era: (isCommonEra) => [isCommonEra ? 'AD' : 'BC'],
};

export function isKnownLanguage(language: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(language).length > 0;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** A name, the locale's abbreviation of it, and that without its full stop. */
function forms(name: (width: 'long' | 'short') => string): string[] {
  const short = name('short');
  return [name('long'), short, short.replace(/\.$/, '')];
}

/** Undefined for a language that is unknown, or is not a language tag. */
export function namesIn(language: string): DateNames | undefined {
  if (/^en(-|$)/i.test(language)) return ENGLISH;
  if (!isKnownLanguage(language)) return undefined;
  const formats = new Map<string, Intl.DateTimeFormat>();
  const name = (part: Intl.DateTimeFormatPartTypes, options: Intl.DateTimeFormatOptions, time: number): string => {
    const key = JSON.stringify(options);
    const format =
      formats.get(key) ?? new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC', calendar: 'gregory' });
    formats.set(key, format);
    // A month takes the whole formatted text, because in some languages, such as Chinese, it is a number plus a
    // literal.
    return part === 'month'
      ? format.format(time)
      : (format.formatToParts(time).find(({ type }) => type === part)?.value ?? '');
  };
  return {
    month: (month) => forms((width) => name('month', { month: width }, Date.UTC(2001, month - 1))),
    weekday: (day) => forms((width) => name('weekday', { weekday: width }, Date.UTC(2001, 0, day))),
    halfDay: (isAfternoon) => [name('dayPeriod', { hour: 'numeric', hour12: true }, isAfternoon ? 54e6 : 18e6)],
    era: (isCommonEra) => [name('era', { era: 'short' }, Date.UTC(isCommonEra ? 2001 : -2001, 0))],
  };
}

export function isNameToken(token: string): boolean {
  return token === 'n' || token === 'N' || token === 'Nn';
}

export function padded(text: string, width: number): string {
  return width > 1 ? text + ' '.repeat(Math.max(0, width - [...text].length)) : text;
}

/**
 * Formats each month or weekday as a marker asks. If cutting to the width would make two names equal, as with `juin`
 * and `juillet` in three letters, those keep their abbreviations. A width below three is taken to ask for initials,
 * which may be equal.
 */
export function formatNames(all: readonly (readonly string[])[], marker: Marker): string[] {
  const texts = all.map((names) => formatName(names, marker));
  return texts.map((text, i) => {
    const isAmbiguous = marker.most >= 3 && texts.indexOf(text) !== texts.lastIndexOf(text);
    return isAmbiguous ? formatName(all[i].slice(-1), { ...marker, most: Infinity }) : text;
  });
}

/** The longest of the names that fits, in the case and width that a marker asks for. */
export function formatName(names: readonly string[], { token, least, most }: Marker): string {
  const fitting = names.find((name) => name.length <= most) ?? [...names[names.length - 1]].slice(0, most).join('');
  if (token === 'Nn')
    return padded(
      fitting.replace(/(?<=^|[ .])./gu, (initial) => initial.toUpperCase()),
      least,
    );
  return padded(token === 'N' ? fitting.toUpperCase() : fitting.toLowerCase(), least);
}
