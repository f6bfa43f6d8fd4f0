import type { XsltError } from '../diagnostics/error.ts';
import { asXsltError, isStackOverflow } from '../diagnostics/unexpected.ts';

/** What was thrown as a coded error. In Node, deep recursion moves to a thread with a large stack; here it cannot. */
export function asBrowserError(thrown: unknown): XsltError {
  const error = asXsltError(thrown);
  if (isStackOverflow(error) && !error.message.includes('browser')) {
    error.message += ": the browser's stack is too shallow for that";
  }
  return error;
}
