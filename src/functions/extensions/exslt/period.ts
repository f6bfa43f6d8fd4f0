import { formatWithoutExponent } from '../../../xdm/double.ts';
import { formatAsXsltproc } from '../../../xdm/xsltproc-numbers.ts';

export const DAY = 86_400;

/** A duration. `seconds` is less than a day and never negative: a negative period borrows a day. */
export interface Period {
  readonly months: number;
  readonly days: number;
  readonly seconds: number;
}

export function period(months: number, days: number, seconds: number): Period {
  const carry = Math.floor(seconds / DAY);
  return { months, days: days + carry, seconds: seconds - carry * DAY };
}

export function parsePeriod(text: string): Period | undefined {
  const match =
    /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*|\.\d+)S)?)?$/.exec(text);
  if (!match) return undefined;
  const [years, months, days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  const sign = match[1] ? -1 : 1;
  return period(sign * (years * 12 + months), sign * days, sign * (hours * 3600 + minutes * 60 + seconds));
}

/** Undefined if the months and the rest have opposite signs, which no duration can say. */
export function addPeriods(a: Period | undefined, b: Period | undefined): Period | undefined {
  if (!a || !b) return undefined;
  const sum = period(a.months + b.months, a.days + b.days, a.seconds + b.seconds);
  return sum.months * (sum.days + sum.seconds / DAY) < 0 ? undefined : sum;
}

/** With libexslt's digits, but never an exponent. */
export function formatSeconds(seconds: number): string {
  return formatWithoutExponent(Number(formatAsXsltproc(seconds)));
}

export function formatPeriod(given: Period | undefined): string {
  if (!given || !Number.isSafeInteger(given.days) || !Number.isSafeInteger(given.months)) return '';
  const isNegative = given.months < 0 || given.days < 0;
  const { months, days, seconds } = isNegative ? period(-given.months, -given.days, -given.seconds) : given;
  const part = (value: number, unit: string): string => (value >= 1 ? Math.floor(value) + unit : '');
  const date = part(months / 12, 'Y') + part(months % 12, 'M') + part(days, 'D');
  const time =
    part(seconds / 3600, 'H') +
    part((seconds / 60) % 60, 'M') +
    (seconds % 60 ? `${formatSeconds(seconds % 60)}S` : '');
  return date || time ? `${isNegative ? '-' : ''}P${date}${time && 'T'}${time}` : 'P0D';
}
