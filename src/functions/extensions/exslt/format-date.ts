import { fail } from '../../../diagnostics/error.ts';
import { civilDate, dayNumber, dayOfWeek } from '../../../xdm/calendar.ts';
import { ENGLISH } from '../../dates/names.ts';
import { define, type Topic } from '../../definition.ts';
import { fillDatePattern, zeroPadded } from '../date-pattern.ts';
import { Has, type Moment, parseMoment, yearOf } from './moment.ts';

type Field = (moment: Moment, count: number) => string | number;

const hour = ({ minutes }: Moment): number => Math.floor(minutes / 60);
const weekday = (date: Moment): number => dayOfWeek(dayNumber(date));
const dayInYear = (day: number): number => day - dayNumber({ year: civilDate(day).year, month: 1, day: 0 });
/** As in Java's English calendar, a week begins on Sunday and belongs to the year of its Saturday. */
const saturday = (date: Moment): number => dayNumber(date) + 6 - (weekday(date) % 7);
const year = (value: number, count: number): number => (count === 2 ? Math.abs(value) % 100 : Math.abs(value));
const name = ([full]: readonly string[], count: number): string => (count > 3 ? full : full.slice(0, 3));

function offset(zone: number, separator: string): string {
  return (zone < 0 ? '-' : '+') + zeroPadded(Math.abs(zone) / 60, 2) + separator + zeroPadded(Math.abs(zone) % 60, 2);
}

function zoned(format: (zone: number, count: number) => string): Field {
  return ({ zone }, count) => (zone === undefined ? '' : format(zone, count));
}

/** The letters of Java's SimpleDateFormat, with the parts of a date that each needs. */
const FIELDS: Readonly<Record<string, readonly [needs: number, field: Field]>> = {
  G: [Has.Year, (date) => ENGLISH.era(date.year > 0)[0]],
  y: [Has.Year, (date, count) => year(yearOf(date), count)],
  Y: [Has.Date, (date, count) => year(civilDate(saturday(date)).year, count)],
  M: [Has.Month, ({ month }, count) => (count > 2 ? name(ENGLISH.month(month), count) : month)],
  w: [Has.Date, (date) => Math.ceil(dayInYear(saturday(date)) / 7)],
  W: [Has.Date, (date) => Math.ceil((date.day + (weekday({ ...date, day: 1 }) % 7)) / 7)],
  D: [Has.Date, (date) => dayInYear(dayNumber(date))],
  d: [Has.Day, ({ day }) => day],
  F: [Has.Day, ({ day }) => Math.ceil(day / 7)],
  E: [Has.Date, (date, count) => name(ENGLISH.weekday(weekday(date)), count)],
  u: [Has.Date, weekday],
  a: [Has.Time, (time) => (hour(time) < 12 ? 'AM' : 'PM')],
  H: [Has.Time, hour],
  k: [Has.Time, (time) => hour(time) || 24],
  K: [Has.Time, (time) => hour(time) % 12],
  h: [Has.Time, (time) => hour(time) % 12 || 12],
  m: [Has.Time, ({ minutes }) => minutes % 60],
  s: [Has.Time, ({ second }) => second],
  S: [Has.Time, ({ second }) => Math.floor(second * 1000 + 1e-6) % 1000],
  z: [0, zoned((zone, count) => (zone ? `GMT${offset(zone, ':')}` : count > 3 ? 'Greenwich Mean Time' : 'GMT'))],
  Z: [0, zoned((zone) => offset(zone, ''))],
  X: [0, zoned((zone, count) => (zone ? offset(zone, count > 2 ? ':' : '').slice(0, count > 1 ? 6 : 3) : 'Z'))],
};

/**
 * A value that has a year is taken as its first instant, so it has every field. Otherwise, missing fields print
 * nothing.
 */
function formatDate(given: string | null, pattern: string | null): string {
  const moment = parseMoment((given ?? '').replace(/[+-]00:00$/, 'Z'));
  if (!moment) return '';
  const parts = moment.parts & Has.Year ? Has.DateTime : moment.parts;
  return fillDatePattern(pattern ?? '', (letter, count) => {
    const [needs, field] =
      FIELDS[letter] ??
      fail('FOFD1340', `the pattern of date:format-date has the letter ${letter}: put text in single quotes`);
    const value = (parts & needs) === needs ? field(moment, count) : '';
    return typeof value === 'number' ? zeroPadded(value, count) : value;
  });
}

export const formatDateFunctions: Topic = () => [
  define('date:format-date($date as xs:string?, $pattern as xs:string?) as xs:string', formatDate),
];
