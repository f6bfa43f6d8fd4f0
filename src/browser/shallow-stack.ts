import type { XsltError } from '../diagnostics/error.ts';
import { asXsltError, isStackOverflow } from '../diagnostics/unexpected.ts';

/**
 * Turns what was thrown into a coded error, and explains a stack overflow. In Node, deep recursion moves to a thread
 * with a large stack, which a browser cannot give.
 */
export function asBrowserError(thrown: unknown): XsltError {
  const error = asXsltError(thrown);
  if (isStackOverflow(error) && !error.message.includes('browser')) {
    error.message += ": the browser's stack is too shallow for that";
  }
  return error;
}
