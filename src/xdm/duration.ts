import { fail } from '../diagnostics/error.ts';
import { Boxed } from './atomic.ts';
import { Decimal } from './decimal.ts';

export type DurationType = 'duration' | 'yearMonthDuration' | 'dayTimeDuration';

/** The parts of a duration in canonical form. Each has the duration's sign. */
export interface DurationComponents {
  readonly years: number;
  readonly months: number;
  readonly days: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: Decimal;
}

/** A value of any duration type. Its two parts never have opposite signs. */
export class Duration extends Boxed {
  readonly months: number;
  readonly seconds: Decimal;

  /** Takes the parts that the type has, and ignores the other. */
  constructor(
    readonly type: DurationType,
    months: number,
    seconds: Decimal,
  ) {
    super();
    this.months = type === 'dayTimeDuration' ? 0 : months + 0;
    this.seconds = type === 'yearMonthDuration' ? Decimal.of(0) : seconds;
    if (!Number.isSafeInteger(this.months) || Math.abs(this.seconds.toNumber()) / 60 > Number.MAX_SAFE_INTEGER) {
      fail('FODT0002', 'the duration is too long');
    }
  }

  static ofMonths(months: number): Duration {
    return new Duration('yearMonthDuration', months, Decimal.of(0));
  }

  static ofSeconds(seconds: Decimal): Duration {
    return new Duration('dayTimeDuration', 0, seconds);
  }

  components(): DurationComponents {
    const minutes = Number(this.seconds.idiv(Decimal.of(60)));
    return {
      years: Math.trunc(this.months / 12) + 0,
      months: (this.months % 12) + 0,
      days: Math.trunc(minutes / 1440) + 0,
      hours: Math.trunc((minutes % 1440) / 60) + 0,
      minutes: (minutes % 60) + 0,
      seconds: this.seconds.mod(Decimal.of(60)),
    };
  }

  toString(): string {
    const { years, months, days, hours, minutes, seconds } = this.components();
    const part = (value: number, letter: string): string => (value === 0 ? '' : Math.abs(value) + letter);
    const date = part(years, 'Y') + part(months, 'M') + part(days, 'D');
    const time = part(hours, 'H') + part(minutes, 'M') + (seconds.sign === 0 ? '' : `${seconds.abs()}S`);
    if (!date && !time) return this.type === 'yearMonthDuration' ? 'P0M' : 'PT0S';
    return `${this.months < 0 || this.seconds.sign < 0 ? '-' : ''}P${date}${time && 'T'}${time}`;
  }
}

const DURATION = /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** Parses a literal that has no whitespace around it. Returns undefined if it is not valid. */
export function parseDuration(text: string, type: DurationType): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [, sign, years, months, days, hours, minutes, seconds] = match;
  if (type === 'dayTimeDuration' ? years || months : type === 'yearMonthDuration' && /[DT]/.test(text))
    return undefined;
  const inSeconds = (digits: string | undefined, unit: number): Decimal =>
    Decimal.ofDigits(digits ?? '0').times(Decimal.of(sign ? -unit : unit));
  const time = inSeconds(days, 86_400).plus(inSeconds(hours, 3600)).plus(inSeconds(minutes, 60));
  const allMonths = Number(years ?? 0) * 12 + Number(months ?? 0);
  return new Duration(type, sign ? -allMonths : allMonths, time.plus(inSeconds(seconds, 1)));
}
