import { fail } from '../../diagnostics/error.ts';
import { checkedDateTime, type DateTime } from '../../xdm/date-time.ts';
import { Decimal } from '../../xdm/decimal.ts';
import { quoted } from '../../xdm/describe.ts';
import { normalizeSpace } from '../../xml/characters.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const ZONE_HOURS: Readonly<Record<string, number>> = {
  ut: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

/** The grammar of Functions and Operators 3.1, 9.9.1, for a text in lower case with its spaces normalized. */
function grammar(): string[] {
  const dayName = '(?:(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day),? )?';
  const [day, month, year] = ['(?<day>\\d\\d?)', `(?<month>${MONTHS.join('|')})`, '(?<year>\\d\\d(?:\\d\\d)?)'];
  const separator = '(?: | ?- ?)';
  const zone = Object.keys(ZONE_HOURS).join('|');
  const offset = `(?<sign>[+-])(?<hours>\\d\\d??):?(?<minutes>[0-5]\\d)?(?: ?\\( ?(?:${zone}) ?\\))?`;
  const clock = '(?<hour>\\d\\d?):(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d(?:\\.\\d+)?))?';
  const time = `${clock}(?: ?(?:(?<zone>${zone})|${offset}))?`;
  return [
    `^${dayName}${day}${separator}${month}${separator}${year} ${time}$`,
    `^${dayName}${month}${separator}${day} ${time} ${year}$`,
  ];
}

function dateTimeOf(parts: Readonly<Record<string, string | undefined>>): DateTime | undefined {
  const { year = '', month = '', day, hour, minute, second = '0', zone = 'gmt', sign, hours, minutes = 0 } = parts;
  const offset = sign ? Number(hours) * 60 + Number(minutes) : ZONE_HOURS[zone] * 60;
  if (offset > 14 * 60 || year === '0000') return undefined;
  return checkedDateTime('dateTime', {
    year: Number(year) + (year.length === 2 ? 1900 : 0),
    month: MONTHS.indexOf(month) + 1,
    day: Number(day),
    hour: Number(hour),
    minute: Number(minute),
    second: Decimal.ofDigits(second),
    timezone: sign === '-' ? 0 - offset : offset,
  });
}

export function parseIetfDate(text: string): DateTime {
  const normalized = normalizeSpace(text).toLowerCase();
  const [first, second] = grammar();
  const parts = (normalized.match(first) ?? normalized.match(second))?.groups;
  const example = 'Wed, 06 Jun 1994 07:29:35 GMT';
  return (parts && dateTimeOf(parts)) ?? fail('FORG0010', `${quoted(text)} is not a valid date such as "${example}"`);
}
