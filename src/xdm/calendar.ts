/** The proleptic Gregorian calendar, in which year 0 is 1 BCE. Days count from 1970-01-01. */

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAYS_IN_400_YEARS = 146_097;
/** The days from 0000-03-01 to 1970-01-01. Years are counted from March here, so that the leap day comes last. */
const DAYS_TO_1970 = 719_468;

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function daysBeforeMarchOf(year: number): number {
  return year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysFromMarch(months: number): number {
  return Math.floor((153 * months + 2) / 5);
}

export function dayNumber({ year, month, day }: CivilDate): number {
  return daysBeforeMarchOf(month > 2 ? year : year - 1) + daysFromMarch((month + 9) % 12) + day - 1 - DAYS_TO_1970;
}

export function civilDate(dayNumber: number): CivilDate {
  const days = dayNumber + DAYS_TO_1970;
  let year = Math.floor(((days + 2) * 400) / DAYS_IN_400_YEARS);
  if (daysBeforeMarchOf(year) > days) year--;
  const dayOfYear = days - daysBeforeMarchOf(year);
  const months = Math.floor((5 * dayOfYear + 2) / 153);
  const month = ((months + 2) % 12) + 1;
  return { year: month > 2 ? year : year + 1, month, day: dayOfYear - daysFromMarch(months) + 1 };
}

/** From 1 for Monday to 7 for Sunday. */
export function dayOfWeek(dayNumber: number): number {
  return ((((dayNumber + 3) % 7) + 7) % 7) + 1;
}
