import { fail } from '../diagnostics/error.ts';
import { Boxed } from './atomic.ts';
import { type CivilDate, civilDate, dayNumber, daysInMonth } from './calendar.ts';
import { Decimal } from './decimal.ts';
import { implicitTimezone } from './implicit-timezone.ts';
import { addIntegers, multiplyIntegers } from './integer.ts';

/** Which of year, month, day and time each type has. */
const COMPONENTS = {
  dateTime: 'YMDT',
  dateTimeStamp: 'YMDT',
  date: 'YMD',
  time: 'T',
  gYearMonth: 'YM',
  gYear: 'Y',
  gMonthDay: 'MD',
  gDay: 'D',
  gMonth: 'M',
} as const;

export type DateTimeType = keyof typeof COMPONENTS;

export interface DateTimeFields extends CivilDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  /** Minutes east of UTC. */
  readonly timezone: number | undefined;
}

const MOST_YEARS = 999_999_999;
const SECONDS_IN_DAY = 86_400;

export function isDateTimeType(type: string): type is DateTimeType {
  return Object.hasOwn(COMPONENTS, type);
}

export function hasComponent(type: DateTimeType, component: 'Y' | 'M' | 'D' | 'T'): boolean {
  return COMPONENTS[type].includes(component);
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

function formatTimezone(minutes: number): string {
  if (minutes === 0) return 'Z';
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

/** A value of any date or time type. What the type lacks is filled in from 1972-01-01T00:00:00, a leap year's start. */
export class DateTime extends Boxed implements DateTimeFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  readonly timezone: number | undefined;

  /** Takes the fields that the type has, and ignores the others. */
  constructor(
    readonly type: DateTimeType,
    fields: DateTimeFields,
  ) {
    super();
    const hasTime = hasComponent(type, 'T');
    this.year = hasComponent(type, 'Y') ? fields.year : 1972;
    this.month = hasComponent(type, 'M') ? fields.month : 1;
    this.day = hasComponent(type, 'D') ? fields.day : 1;
    this.hour = hasTime ? fields.hour : 0;
    this.minute = hasTime ? fields.minute : 0;
    this.second = hasTime ? fields.second : Decimal.of(0);
    this.timezone = fields.timezone;
    if (!(Math.abs(this.year) <= MOST_YEARS)) fail('FODT0001', `a year cannot be beyond ${MOST_YEARS}`);
  }

  /** The value whose local time is this many seconds after 1970-01-01T00:00:00. */
  static ofLocalSeconds(type: DateTimeType, seconds: Decimal, timezone: number | undefined): DateTime {
    const days = seconds.idiv(Decimal.of(SECONDS_IN_DAY), 'floor');
    const time = seconds.minus(Decimal.of(multiplyIntegers(days, SECONDS_IN_DAY)));
    const minutes = Number(time.idiv(Decimal.of(60)));
    const { year, month, day } = civilDate(Number(days));
    const [hour, minute, second] = [Math.floor(minutes / 60), minutes % 60, time.minus(Decimal.of(minutes * 60))];
    return new DateTime(type, { year, month, day, hour, minute, second, timezone });
  }

  /** The `xs:dateTime` at a JavaScript time, as a clock in the timezone shows it. */
  static ofEpochMilliseconds(milliseconds: number, timezone = implicitTimezone()): DateTime {
    return DateTime.ofLocalSeconds('dateTime', Decimal.of(milliseconds + timezone * 60_000, 3), timezone);
  }

  get primitive(): DateTimeType {
    return this.type === 'dateTimeStamp' ? 'dateTime' : this.type;
  }

  /** XML Schema 1.0 has no year 0: it writes 1 BCE as -0001. */
  get writtenYear(): number {
    return this.year > 0 ? this.year : this.year - 1;
  }

  /** Seconds since 1970-01-01T00:00:00Z, in the implicit timezone if it has none. */
  instant(): Decimal {
    return this.#secondsIn(this.timezone ?? implicitTimezone());
  }

  plusSeconds(seconds: Decimal): DateTime {
    return DateTime.ofLocalSeconds(this.primitive, this.#secondsIn(0).plus(seconds), this.timezone);
  }

  /** If the new month is too short for the day, the result is that month's last day. */
  plusMonths(months: number): DateTime {
    const total = this.year * 12 + this.month - 1 + months;
    const year = Math.floor(total / 12);
    const month = total - year * 12 + 1;
    return new DateTime(this.primitive, { ...this, year, month, day: Math.min(this.day, daysInMonth(year, month)) });
  }

  /** What `fn:adjust-dateTime-to-timezone` does. */
  inTimezone(timezone: number | undefined): DateTime {
    const shift = timezone === undefined || this.timezone === undefined ? 0 : this.timezone - timezone;
    return DateTime.ofLocalSeconds(this.primitive, this.#secondsIn(shift), timezone);
  }

  toString(): string {
    const parts = COMPONENTS[this.type];
    let text = '';
    if (parts[0] === 'Y') text = `${this.year > 0 ? '' : '-'}${String(Math.abs(this.writtenYear)).padStart(4, '0')}`;
    else if (parts !== 'T') text = parts === 'D' ? '--' : '-';
    if (parts.includes('M')) text += `-${twoDigits(this.month)}`;
    if (parts.includes('D')) text += `-${twoDigits(this.day)}`;
    if (parts.includes('T')) {
      const seconds = `${this.second.toInteger() < 10 ? '0' : ''}${this.second}`;
      text += `${text && 'T'}${twoDigits(this.hour)}:${twoDigits(this.minute)}:${seconds}`;
    }
    return this.timezone === undefined ? text : text + formatTimezone(this.timezone);
  }

  #secondsIn(timezone: number): Decimal {
    const time = (this.hour * 60 + this.minute - timezone) * 60;
    return Decimal.of(addIntegers(multiplyIntegers(dayNumber(this), SECONDS_IN_DAY), time)).plus(this.second);
  }
}

const YEAR = '(-?(?:[1-9]\\d{4,}|\\d{4}))';
const DATE = `${YEAR}-(\\d\\d)-(\\d\\d)`;
const TIME = '(\\d\\d):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?)';

/** Each has seven groups: year, month, day, hour, minute, second and timezone. */
function pattern(date: string, time = '()()()'): RegExp {
  return new RegExp(`^${date}${time}(Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?$`);
}

const PATTERNS = {
  YMDT: pattern(`${DATE}T`, TIME),
  YMD: pattern(DATE),
  T: pattern('()()()', TIME),
  YM: pattern(`${YEAR}-(\\d\\d)()`),
  Y: pattern(`${YEAR}()()`),
  MD: pattern('()--(\\d\\d)-(\\d\\d)'),
  D: pattern('()()---(\\d\\d)'),
  M: pattern('()--(\\d\\d)()'),
};

function parseTimezone(text: string): number {
  const minutes = text === 'Z' ? 0 : Number(text.slice(1, 3)) * 60 + Number(text.slice(4));
  return text[0] === '-' ? 0 - minutes : minutes;
}

/** The value that the fields denote, with 24:00:00 as the next midnight; undefined if there is no such value. */
export function checkedDateTime(type: DateTimeType, fields: DateTimeFields): DateTime | undefined {
  const { year, month, day, hour, minute, second, timezone } = fields;
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (type === 'dateTimeStamp' && timezone === undefined) return undefined;
  if (hour < 24) return new DateTime(type, fields);
  if (hour > 24 || minute > 0 || second.sign > 0) return undefined;
  return new DateTime(type, new DateTime(type, fields).plusSeconds(Decimal.of(0)));
}

/**
 * Parses a literal that has no whitespace around it, or returns undefined if it is not valid. `hasYearZero` allows the
 * year 0000, as XML Schema 1.1 does.
 */
export function parseDateTime(text: string, type: DateTimeType, hasYearZero = false): DateTime | undefined {
  const match = PATTERNS[COMPONENTS[type]].exec(text);
  const year = Number(match?.[1] || 1972);
  if (!match || (year === 0 && !hasYearZero)) return undefined;
  return checkedDateTime(type, {
    year: year > 0 || hasYearZero ? year + 0 : year + 1,
    month: Number(match[2] || 1),
    day: Number(match[3] || 1),
    hour: Number(match[4]),
    minute: Number(match[5]),
    second: Decimal.ofDigits(match[6] || '0'),
    timezone: match[7] === undefined ? undefined : parseTimezone(match[7]),
  });
}
