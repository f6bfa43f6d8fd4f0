import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import { DateTime } from '../../xdm/date-time.ts';
import { Decimal } from '../../xdm/decimal.ts';
import { Duration } from '../../xdm/duration.ts';
import { implicitTimezone } from '../../xdm/implicit-timezone.ts';
import { type Definition, define, type Topic } from '../definition.ts';
import { parseIetfDate } from './ietf-date.ts';

const DATE_FIELDS = { year: 'writtenYear', month: 'month', day: 'day' } as const;
const TIME_FIELDS = { hours: 'hour', minutes: 'minute', seconds: 'second' } as const;
const FIELDS = { dateTime: { ...DATE_FIELDS, ...TIME_FIELDS }, date: DATE_FIELDS, time: TIME_FIELDS };
const DURATION_PARTS = ['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const;

function durationOfTimezone(minutes: number): Duration {
  return Duration.ofSeconds(Decimal.of(minutes * 60));
}

function timezoneOfDuration(duration: Duration): number {
  const minutes = duration.seconds.toNumber() / 60;
  if (duration.seconds.scale === 0 && Number.isInteger(minutes) && Math.abs(minutes) <= 14 * 60) return minutes;
  return fail('FODT0003', `${duration} is not a timezone, which is whole minutes from -PT14H to PT14H`);
}

function adjust(value: DateTime | null, timezone?: Duration | null): DateTime | null {
  if (value === null) return null;
  if (timezone === undefined) return value.inTimezone(implicitTimezone());
  return value.inTimezone(timezone === null ? undefined : timezoneOfDuration(timezone));
}

function combine(date: DateTime | null, time: DateTime | null): DateTime | null {
  if (date === null || time === null) return null;
  const timezone = date.timezone ?? time.timezone;
  if ((time.timezone ?? timezone) !== timezone) fail('FORG0008', `${date} and ${time} are in different timezones`);
  return new DateTime('dateTime', { ...time, year: date.year, month: date.month, day: date.day, timezone });
}

function componentType(name: string): string {
  return name === 'seconds' ? 'xs:decimal?' : 'xs:integer?';
}

function functionsOn(type: keyof typeof FIELDS): Definition[] {
  const currentType = type === 'dateTime' ? 'dateTimeStamp' : type;
  return [
    ...Object.entries(FIELDS[type]).map(([name, field]) =>
      define(`fn:${name}-from-${type}($arg as xs:${type}?) as ${componentType(name)}`, (value: DateTime | null) =>
        value === null ? null : value[field],
      ),
    ),
    define(`fn:timezone-from-${type}($arg as xs:${type}?) as xs:dayTimeDuration?`, (value: DateTime | null) =>
      value?.timezone === undefined ? null : durationOfTimezone(value.timezone),
    ),
    define(
      `fn:adjust-${type}-to-timezone($arg as xs:${type}?, $timezone as xs:dayTimeDuration? := absent) as xs:${type}?`,
      adjust,
    ),
    define(
      `fn:current-${type}() as xs:${currentType}`,
      ({ run }: Context) => new DateTime(currentType, DateTime.ofEpochMilliseconds(run.environment.now)),
      { contextual: true },
    ),
  ];
}

/** Making dates and times, and taking them and durations apart (Functions and Operators 3.1, 8 and 9). */
export const dateFunctions: Topic = () => [
  ...(['dateTime', 'date', 'time'] as const).flatMap(functionsOn),
  ...DURATION_PARTS.map((name) =>
    define(`fn:${name}-from-duration($arg as xs:duration?) as ${componentType(name)}`, (value: Duration | null) =>
      value === null ? null : value.components()[name],
    ),
  ),
  define('fn:dateTime($arg1 as xs:date?, $arg2 as xs:time?) as xs:dateTime?', combine),
  define('fn:implicit-timezone() as xs:dayTimeDuration', () => durationOfTimezone(implicitTimezone())),
  define('fn:parse-ietf-date($value as xs:string?) as xs:dateTime?', (text: string | null) =>
    text === null ? null : parseIetfDate(text),
  ),
];
