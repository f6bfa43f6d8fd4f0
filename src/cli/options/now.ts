import { usageError } from './arguments.ts';

const DATE_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|([+-])(0\d|1[0-4]):(\d\d))$/;

/** The value of `--now`: milliseconds since 1970, and minutes east of UTC. */
export function parseNow(text: string): { now: number; timezone: number } {
  const [, date, sign, hours = 0, minutes = 0] = DATE_TIME.exec(text) ?? [];
  const now = Date.parse(text);
  // `Date` would take February 30 for a day in March.
  if (date === undefined || Number.isNaN(now) || !new Date(date).toISOString().startsWith(date)) {
    throw usageError(`the time must be given with its timezone, as in 2030-01-31T12:00:00Z, not as "${text}"`);
  }
  const offset = Number(hours) * 60 + Number(minutes);
  return { now, timezone: sign === '-' ? 0 - offset : offset };
}
