import { type CivilDate, civilDate, dayNumber, daysInMonth } from '../../xdm/calendar.ts';
import { DAY, formatSeconds, type Period } from './period.ts';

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
  readonly seconds: number;
  /** Minutes east of UTC. */
  readonly zone: number | undefined;
}

const YEAR = '(?<year>-?(?:[1-9]\\d{4,14}|\\d{4}))';
const TIME = '(?<hour>[01]\\d|2[0-3]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d(?:\\.\\d+)?)';
const ZONE = '(?<zone>Z|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)?';
const FORMS = [
  `${YEAR}(?:-(?<month>\\d\\d)(?:-(?<day>\\d\\d)(?:T${TIME})?)?)?`,
  TIME,
  '--(?<month>\\d\\d)-(?:-|(?<day>\\d\\d))',
  '---(?<day>\\d\\d)',
].map((form) => new RegExp(`^${form}${ZONE}$`));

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
    seconds: Number(hour) * 3600 + Number(minute) * 60 + Number(second ?? 0),
    zone: zone ? (zone[0] === '-' ? -1 : 1) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4))) : undefined,
  };
  const hasMonth = moment.month >= 1 && moment.month <= 12;
  return hasMonth && moment.day >= 1 && moment.day <= daysInMonth(moment.year, moment.month) ? moment : undefined;
}

export function momentAt(milliseconds: number, zone: number): Moment {
  const seconds = Math.floor(milliseconds / 1000) + zone * 60;
  const days = Math.floor(seconds / DAY);
  return { parts: Has.DateTime, ...civilDate(days), seconds: seconds - days * DAY, zone };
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
  const { parts, seconds } = moment;
  const year = yearOf(moment);
  let text = parts & Has.Year ? (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0') : '';
  if (parts & Has.Month) text += `-${two(moment.month)}`;
  if (parts & Has.Day) text += `-${two(moment.day)}`;
  if (parts & Has.Time) {
    const second = (seconds % 60 < 10 ? '0' : '') + formatSeconds(seconds % 60);
    text += `${text && 'T'}${two(seconds / 3600)}:${two((seconds / 60) % 60)}:${second}`;
  }
  const zone = moment.zone ?? (parts === Has.DateTime ? 0 : undefined);
  if (!zone) return zone === undefined ? text : `${text}Z`;
  return `${text}${zone < 0 ? '-' : '+'}${two(Math.abs(zone) / 60)}:${two(Math.abs(zone) % 60)}`;
}

/** XML Schema 1.0, appendix E. The result has more parts than the start if it needs them. */
export function addPeriod(start: Moment, period: Period): Moment {
  const months = start.year * 12 + start.month - 1 + period.months;
  const year = Math.floor(months / 12);
  const month = months - year * 12 + 1;
  const carry = Math.floor((start.seconds + period.seconds) / DAY);
  const seconds = start.seconds + period.seconds - carry * DAY;
  const day = Math.min(start.day, daysInMonth(year, month));
  const date = civilDate(dayNumber({ year, month, day }) + period.days + carry);
  const needed = seconds > 0 ? Has.DateTime : date.day > 1 ? Has.Date : date.month > 1 ? Has.YearMonth : Has.Year;
  return { ...date, parts: start.parts | needed, seconds, zone: start.zone };
}

/** From 1970 in UTC. */
export function epochSeconds(moment: Moment): number {
  return dayNumber(moment) * DAY + moment.seconds - (moment.zone ?? 0) * 60;
}
