import { writeSync } from 'node:fs';
import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { IS_WINDOWS } from './platform.ts';
import { blocking, errorCode, reasonOf } from './system-calls.ts';

/** The one serialization parameter that a writer needs: whether to append to the file instead of replacing it. */
export interface WriteParameters {
  readonly values: { readonly append?: string };
}

/** Takes the bytes of one result. A write returns when they have all been taken, so a slow reader slows the run. */
export interface Writer {
  write(bytes: Uint8Array): void;
  close(parameters?: WriteParameters): void;
}

/** The reader has gone, as after `| head`. It is no `XsltError`, so that no stylesheet can catch it. */
export class ClosedPipe extends Error {}

/** The error codes of a write to a closed pipe. Windows reports `EOF`. */
const READER_HAS_GONE = ['EPIPE', 'ECONNRESET', 'EOF'];

export function unwritable(name: string, reason: string, code: string = Code.Unwritable): XsltError {
  const error = new XsltError(code, `cannot write ${name}: ${reason}`);
  error.phase = 'write';
  return error;
}

export function writeAll(descriptor: number, bytes: Uint8Array, name: string): void {
  if (IS_WINDOWS && descriptor <= 2) {
    const { writeToConsole }: typeof import('./windows/console.ts') = require('./windows/console.ts');
    if (writeToConsole(descriptor, bytes)) return;
  }
  try {
    for (let done = 0; done < bytes.length; ) {
      done += blocking(() => writeSync(descriptor, bytes, done, Math.min(bytes.length - done, 1 << 30)));
    }
  } catch (error) {
    throw READER_HAS_GONE.includes(errorCode(error)) ? new ClosedPipe(name) : unwritable(name, reasonOf(error));
  }
}
