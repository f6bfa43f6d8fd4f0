import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';

/** The build puts a call of this in the place of what a bundle leaves out. */
export function leftOut(what: string): never {
  return fail(Code.Unsupported, `the polyfill leaves this out (${what}), and xslt-run/browser has it`);
}
