import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';

/** The last second of the year 9999. */
const LATEST = 253_402_300_799;

/** The time for a run, which reproducible builds fix (https://reproducible-builds.org/specs/source-date-epoch/). */
export function currentTime(): number {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (!epoch) return Date.now();
  if (/^\d+$/.test(epoch) && Number(epoch) <= LATEST) return Number(epoch) * 1000;
  return fail(Code.Usage, `SOURCE_DATE_EPOCH must be a number of seconds since 1970, not "${epoch}"`);
}
