import { type CivilDate, civilDate, dayNumber, daysInMonth } from '../../../xdm/calendar.ts';
import { DAY, formatSeconds, type Period, period } from './period.ts';

/** The parts that a date or time has. */
export enum Has {
  Year = 1,
  Month = 2,
  Day = 4,
  Time = 8,
  YearMonth = Year | Month,
  Date = YearMonth | Day,
  DateTime = Date | Time,
}

/** A value of one of XML Schema 1.0's date and time types. The parts that it lacks have their least values. */
export interface Moment extends CivilDate {
  readonly parts: number;
  /** Since midnight. */
  readonly minutes: number;
  readonly second: number;
  /** Minutes east of UTC. */
  readonly zone: number | undefined;
}

const MINUTES_IN_DAY = 1440;
const YEAR = '(?<year>-?(?:[1-9]\\d{4,14}|\\d{4}))';
const TIME = '(?<hour>[01]\\d|2[0-3]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d(?:\\.\\d+)?)';
const ZONE = '(?<zone>Z|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)?';
const FORMS = [
  `${YEAR}(?:-(?<month>\\d\\d)(?:-(?<day>\\d\\d)(?:T${TIME})?)?)?`,
  TIME,
  '--(?<month>\\d\\d)-(?:-|(?<day>\\d\\d))',
  '---(?<day>\\d\\d)',
].map((form) => new RegExp(`^${form}${ZONE}$`));

/** libexslt takes `+00:00` for no zone at all. */
function offsetOf(zone: string): number | undefined {
  return (zone[0] === '-' ? -1 : 1) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4))) || undefined;
}

export function parseMoment(text: string): Moment | undefined {
  const groups = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!groups || Number(groups.year) === 0) return undefined;
  const { year, month, day, hour = 0, minute = 0, second, zone } = groups;
  const moment = {
    parts: (year ? Has.Year : 0) | (month ? Has.Month : 0) | (day ? Has.Day : 0) | (second ? Has.Time : 0),
    // XML Schema 1.0 has no year zero.
    year: Number(year ?? 0) + (year?.startsWith('-') ? 1 : 0),
    month: Number(month ?? 1),
    day: Number(day ?? 1),
    minutes: Number(hour) * 60 + Number(minute),
    second: Number(second ?? 0),
    zone: zone === 'Z' ? 0 : offsetOf(zone ?? ''),
  };
  const hasMonth = moment.month >= 1 && moment.month <= 12;
  return hasMonth && moment.day >= 1 && moment.day <= daysInMonth(moment.year, moment.month) ? moment : undefined;
}

export function momentAt(milliseconds: number, zone: number): Moment {
  const epoch = { parts: Has.DateTime, ...civilDate(0), minutes: 0, second: 0, zone };
  return addPeriod(epoch, period(0, 0, Math.floor(milliseconds / 1000) + zone * 60));
}

/** The year as it is written. */
export function yearOf({ year }: Moment): number {
  return year > 0 ? year : year - 1;
}

function two(value: number): string {
  return String(Math.floor(value)).padStart(2, '0');
}

/** Writes a time, or a moment that has a year. A full date and time always gets a zone. */
export function formatMoment(moment: Moment): string {
  const { parts, minutes, second } = moment;
  const year = yearOf(moment);
  let text = parts & Has.Year ? (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0') : '';
  if (parts & Has.Month) text += `-${two(moment.month)}`;
  if (parts & Has.Day) text += `-${two(moment.day)}`;
  if (parts & Has.Time) {
    text += `${text && 'T'}${two(minutes / 60)}:${two(minutes % 60)}:${second < 10 ? '0' : ''}${formatSeconds(second)}`;
  }
  const zone = moment.zone ?? (parts === Has.DateTime ? 0 : undefined);
  if (!zone) return zone === undefined ? text : `${text}Z`;
  return `${text}${zone < 0 ? '-' : '+'}${two(Math.abs(zone) / 60)}:${two(Math.abs(zone) % 60)}`;
}

/** XML Schema 1.0, appendix E. The result has more parts than the start if it needs them. */
export function addPeriod(start: Moment, length: Period): Moment {
  const months = start.year * 12 + start.month - 1 + length.months;
  const year = Math.floor(months / 12);
  const month = months - year * 12 + 1;
  const second = (start.second + length.seconds) % 60;
  const allMinutes = start.minutes + Math.floor((start.second + length.seconds) / 60);
  const minutes = allMinutes % MINUTES_IN_DAY;
  const day = Math.min(start.day, daysInMonth(year, month));
  const date = civilDate(dayNumber({ year, month, day }) + length.days + Math.floor(allMinutes / MINUTES_IN_DAY));
  const needed =
    minutes + second > 0 ? Has.DateTime : date.day > 1 ? Has.Date : date.month > 1 ? Has.YearMonth : Has.Year;
  return { ...date, parts: start.parts | needed, minutes, second, zone: start.zone };
}

/** From 1970 in UTC. */
export function epochSeconds(moment: Moment): number {
  return dayNumber(moment) * DAY + moment.second + (moment.minutes - (moment.zone ?? 0)) * 60;
}
