import { isCatchable, type XsltError } from '../../diagnostics/error.ts';
import type { Run } from '../run.ts';
import { Termination } from './message.ts';

/** Keeps a variable's error for when it is read, unless the run must end anyway. `XR` codes are our own failures. */
export function deferError(run: Run, thrown: unknown, tailDepth: number): XsltError {
  if (!isCatchable(thrown) || thrown instanceof Termination || thrown.code.startsWith('XR')) throw thrown;
  run.tailDepth = tailDepth;
  return thrown;
}
