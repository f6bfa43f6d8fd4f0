import { fail } from '../../../diagnostics/error.ts';
import { isKnownLanguage } from '../../dates/names.ts';

/** Windows would take the machine's locale where none is named, but a result should not depend on the machine. */
export function localeOf(tag: string | null): string {
  if (!tag) return 'en-US';
  return isKnownLanguage(tag) ? tag : fail('XTDE1420', `"${tag}" is not a known language, such as en-GB`);
}
