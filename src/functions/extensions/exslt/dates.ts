import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { XNode } from '../../../tree/node.ts';
import { Double } from '../../../xdm/atomic.ts';
import { civilDate, dayNumber, dayOfWeek, daysInMonth } from '../../../xdm/calendar.ts';
import { type Definition, define, type Topic } from '../../definition.ts';
import { addPeriod, epochSeconds, formatMoment, Has, type Moment, momentAt, parseMoment, yearOf } from './moment.ts';
import { addPeriods, DAY, formatPeriod, type Period, parsePeriod, period } from './period.ts';

const MONTHS = 'January February March April May June July August September October November December';
const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday';
const CONTEXTUAL = { contextual: true };

/** `undefined` is an argument left out, which stands for the present. */
type Text = string | null | undefined;

function now({ run: { environment } }: Context): Moment {
  const isFixed = environment.variables.SOURCE_DATE_EPOCH !== undefined;
  return momentAt(environment.now, isFixed ? 0 : -new Date(environment.now).getTimezoneOffset());
}

function momentWith(parts: Has, text: string | null): Moment | undefined {
  const moment = parseMoment(text ?? '');
  return moment && (moment.parts & parts) === parts ? moment : undefined;
}

/**
 * Defines a function of one date or time. It gives `otherwise` if the argument is invalid or lacks the needed parts.
 */
function extractor<T>(name: string, type: string, otherwise: T, parts: Has, get: (moment: Moment) => T): Definition {
  const implementation = (context: Context, _site: StaticSite, text: Text): T => {
    const moment = text === undefined ? now(context) : momentWith(parts, text);
    return moment ? get(moment) : otherwise;
  };
  return define(`date:${name}($date as xs:string? := absent) as ${type}`, implementation, CONTEXTUAL);
}

function numeric(name: string, parts: Has, get: (moment: Moment) => number): Definition {
  return extractor(name, 'xs:double', Number.NaN, parts, get);
}

function textual(name: string, parts: Has, get: (moment: Moment) => string): Definition {
  return extractor(name, 'xs:string', '', parts, get);
}

const weekday = (date: Moment): number => dayOfWeek(dayNumber(date));
const monthName = ({ month }: Moment): string => MONTHS.split(' ')[month - 1];
const dayName = (date: Moment): string => DAYS.split(' ')[weekday(date) - 1];

/** ISO 8601: a week belongs to the year of its Thursday. */
function weekInYear(date: Moment): number {
  const thursday = dayNumber(date) + 4 - weekday(date);
  return Math.floor((thursday - dayNumber({ year: civilDate(thursday).year, month: 1, day: 1 })) / 7) + 1;
}

function add(start: string | null, duration: string | null): string {
  const [moment, length] = [momentWith(Has.Year, start), parsePeriod(duration ?? '')];
  if (!moment || !length || !Number.isSafeInteger(length.days * 400 + length.months * 12_400)) return '';
  return formatMoment(addPeriod(moment, length));
}

/** The result is only as precise as the less precise of the two arguments. */
function difference(startText: string | null, endText: string | null): string {
  const [start, end] = [momentWith(Has.Year, startText), momentWith(Has.Year, endText)];
  if (!start || !end) return '';
  const parts = start.parts & end.parts;
  const months = (end.year - start.year) * 12 + (parts & Has.Month ? end.month - start.month : 0);
  if (!(parts & Has.Day)) return formatPeriod(period(months, 0, 0));
  const time = (moment: Moment): number =>
    (parts & Has.Time ? moment.minutes * 60 + moment.second : 0) - (moment.zone ?? 0) * 60;
  return formatPeriod(period(0, dayNumber(end) - dayNumber(start), time(end) - time(start)));
}

function seconds(context: Context, _site: StaticSite, text: Text): number {
  const moment = text === undefined ? now(context) : momentWith(Has.Year, text);
  if (moment) return epochSeconds(moment);
  const length = parsePeriod(text ?? '');
  return length?.months === 0 ? length.days * DAY + length.seconds : Number.NaN;
}

function sum(nodes: readonly XNode[]): string {
  const periods = nodes.map((node) => parsePeriod(node.stringValue));
  if (periods.length === 0 || periods.includes(undefined)) return '';
  return formatPeriod(periods.reduce<Period | undefined>(addPeriods, period(0, 0, 0)));
}

export const dateFunctions: Topic = () => [
  define('date:date-time() as xs:string', (context: Context) => formatMoment(now(context)), CONTEXTUAL),
  textual('date', Has.Date, (moment) => formatMoment({ ...moment, parts: Has.Date })),
  textual('time', Has.Time, (moment) => formatMoment({ ...moment, parts: Has.Time })),
  numeric('year', Has.Year, yearOf),
  extractor<boolean | Double>(
    'leap-year',
    'xs:anyAtomicType',
    new Double(Number.NaN),
    Has.Year,
    ({ year }) => daysInMonth(year, 2) === 29,
  ),
  numeric('month-in-year', Has.Month, ({ month }) => month),
  textual('month-name', Has.Month, monthName),
  textual('month-abbreviation', Has.Month, (date) => monthName(date).slice(0, 3)),
  numeric('week-in-year', Has.Date, weekInYear),
  numeric('week-in-month', Has.Date, (date) => Math.floor((date.day + weekday({ ...date, day: 1 }) - 2) / 7) + 1),
  numeric('day-in-year', Has.Date, (date) => dayNumber(date) - dayNumber({ ...date, month: 1, day: 0 })),
  numeric('day-in-month', Has.Day, ({ day }) => day),
  numeric('day-of-week-in-month', Has.Date, ({ day }) => Math.ceil(day / 7)),
  numeric('day-in-week', Has.Date, (date) => (weekday(date) % 7) + 1),
  textual('day-name', Has.Date, dayName),
  textual('day-abbreviation', Has.Date, (date) => dayName(date).slice(0, 3)),
  numeric('hour-in-day', Has.Time, (time) => Math.floor(time.minutes / 60)),
  numeric('minute-in-hour', Has.Time, (time) => time.minutes % 60),
  numeric('second-in-minute', Has.Time, (time) => time.second),
  define('date:add($date as xs:string?, $duration as xs:string?) as xs:string', add),
  define('date:add-duration($a as xs:string?, $b as xs:string?) as xs:string', (a: string | null, b: string | null) =>
    formatPeriod(addPeriods(parsePeriod(a ?? ''), parsePeriod(b ?? ''))),
  ),
  define('date:difference($start as xs:string?, $end as xs:string?) as xs:string', difference),
  define('date:sum($durations as node()*) as xs:string', sum, { sight: 'subtree' }),
  define('date:seconds($value as xs:string? := absent) as xs:double', seconds, CONTEXTUAL),
  define(
    'date:duration($seconds as xs:double := absent) as xs:string',
    (context: Context, _site: StaticSite, length = epochSeconds(now(context))) => formatPeriod(period(0, 0, length)),
    CONTEXTUAL,
  ),
];
