import { dayNumber } from '../../../xdm/calendar.ts';
import { memo } from '../../../xdm/memo.ts';
import { trimSpace } from '../../../xml/characters.ts';
import { define, type Topic } from '../../definition.ts';
import { fillDatePattern, zeroPadded } from '../date-pattern.ts';
import { addPeriod, Has, type Moment, parseMoment } from '../exslt/moment.ts';
import { period } from '../exslt/period.ts';
import { localeOf } from './locale.ts';

type Text = string | null;
type Part = 'weekday' | 'month' | 'era' | 'dayPeriod';

const ARGUMENTS = '$date as xs:string?, $format as xs:string? := "", $locale as xs:string? := ""';
const SHORT_DATE = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;
const PADDED_DATE = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;

const formats = memo((key: string): Intl.DateTimeFormat => {
  const [locale, options] = JSON.parse(key);
  return new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' });
});

function formatOf(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return formats(JSON.stringify([locale, options]));
}

/** Undefined if the text is not an XML Schema date or time, or its year is outside 1 to 9999. */
function inUtc(text: Text): Moment | undefined {
  const moment = parseMoment(trimSpace(text ?? ''));
  if (!moment || (moment.parts & Has.Year && (moment.year < 1 || moment.year > 9999))) return undefined;
  if (!moment.zone || !(moment.parts & Has.Time || moment.parts === Has.Date)) return moment;
  const parts = moment.parts === Has.Date ? Has.DateTime : moment.parts;
  return { ...addPeriod(moment, period(0, 0, -moment.zone * 60)), parts };
}

function millisecondsOf(moment: Moment): number {
  return ((dayNumber(moment) * 1440 + moment.minutes) * 60 + moment.second) * 1000;
}

function nameOf(part: Part, moment: Moment, locale: string, options: Intl.DateTimeFormatOptions): string {
  const parts = formatOf(locale, options).formatToParts(millisecondsOf(moment));
  const name = parts.find(({ type }) => type === part)?.value ?? '';
  // In some languages, such as Chinese, a month is a number plus a literal, so the whole formatted text is taken.
  return /^\d+$/.test(name) ? formatOf(locale, { month: options.month }).format(millisecondsOf(moment)) : name;
}

/** The letters are those of Windows' GetDateFormat. Beside the number of a day, a month's name may take another form. */
function formatDate(moment: Moment, format: string, locale: string): string {
  if (format === '')
    return formatOf(locale, locale === 'en-US' ? SHORT_DATE : PADDED_DATE).format(millisecondsOf(moment));
  const day = /(?<!d)dd?(?!d)/.test(format.replace(/'[^']*'/g, '')) ? 'numeric' : undefined;
  return fillDatePattern(format, (letter, count) => {
    const width = count > 3 ? 'long' : 'short';
    switch (letter) {
      case 'd':
        return count > 2 ? nameOf('weekday', moment, locale, { weekday: width }) : zeroPadded(moment.day, count);
      case 'M':
        return count > 2 ? nameOf('month', moment, locale, { month: width, day }) : zeroPadded(moment.month, count);
      case 'y':
        return count > 2 ? zeroPadded(moment.year, 4) : zeroPadded(moment.year % 100, count);
      case 'g':
        return nameOf('era', moment, locale, { era: 'short' });
      default:
        return letter.repeat(count);
    }
  });
}

/** The letters are those of Windows' GetTimeFormat. */
function formatTime(moment: Moment, format: string, locale: string): string {
  if (format === '')
    return formatOf(locale, { timeStyle: 'medium' }).format(millisecondsOf(moment)).replace('\u202f', ' ');
  const hour = Math.floor(moment.minutes / 60);
  const numbers: Record<string, number> = { H: hour, h: hour % 12 || 12, m: moment.minutes % 60, s: moment.second };
  return fillDatePattern(format, (letter, count) => {
    if (letter in numbers) return zeroPadded(numbers[letter], Math.min(count, 2));
    if (letter !== 't') return letter.repeat(count);
    return nameOf('dayPeriod', moment, locale, { hour: 'numeric', hour12: true }).slice(0, count > 1 ? undefined : 1);
  });
}

/** A form that sorts as text. Parts that the value lacks are hyphens, or are left off at the end. */
function utc(text: Text): string {
  const moment = inUtc(text);
  if (!moment) return '';
  const { parts, year, month, day, minutes, second } = moment;
  const field = (part: Has, value: number, count: number): string =>
    parts & part ? zeroPadded(value, count) : '-'.repeat(count);
  const date = `${field(Has.Year, year, 4)}-${field(Has.Month, month, 2)}-${field(Has.Day, day, 2)}`;
  if (!(parts & Has.Time)) return date.replace(/-+$/, '');
  const clock = [minutes / 60, minutes % 60, second].map((value) => zeroPadded(value, 2)).join(':');
  return `${date}T${clock}.${zeroPadded((second * 1000 + 1e-6) % 1000, 3)}`;
}

function formatter(name: string, format: typeof formatDate): ReturnType<typeof define> {
  return define(`msxsl:${name}(${ARGUMENTS}) as xs:string`, (text: Text, pattern: Text, locale: Text) => {
    const moment = inUtc(text);
    return moment ? format(moment, pattern ?? '', localeOf(locale)) : '';
  });
}

export const microsoftDateFunctions: Topic = () => [
  formatter('format-date', formatDate),
  formatter('format-time', formatTime),
  define('msxsl:utc($date as xs:string?) as xs:string', utc),
];
