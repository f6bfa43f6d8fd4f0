import { isCatchable, type XsltError } from '../../diagnostics/error.ts';
import type { Run } from '../run.ts';
import { Termination } from './message.ts';

/**
 * Returns a variable's error, to be raised if the variable is read. Errors that must end the run anyway are rethrown,
 * including those with our own `XR` codes.
 */
export function deferError(run: Run, thrown: unknown, tailDepth: number): XsltError {
  if (!isCatchable(thrown) || thrown instanceof Termination || thrown.code.startsWith('XR')) throw thrown;
  run.tailDepth = tailDepth;
  return thrown;
}
