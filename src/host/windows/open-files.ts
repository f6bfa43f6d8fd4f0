/** Windows does not rename a file onto one that any program has open. These steps get round that. */
import { closeSync, copyFileSync, openSync, readSync, renameSync, unlinkSync } from 'node:fs';
import { errorCode, pause, quietly } from '../system-calls.ts';
import { writeAll } from '../writer.ts';

/** The pauses between tries. A virus scanner or an indexer may hold a new file open for a moment. */
const PAUSES_MS = [10, 40, 150];
const CHUNK_BYTES = 1 << 20;

/** False if the file is still held open after some tries. */
function renamePatiently(from: string, to: string): boolean {
  for (let tries = 0; ; tries++) {
    try {
      renameSync(from, to);
      return true;
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error))) throw error;
      if (tries === PAUSES_MS.length) return false;
      pause(PAUSES_MS[tries]);
    }
  }
}

function withFile(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function overwrite(target: string, source: string): void {
  const chunk = new Uint8Array(CHUNK_BYTES);
  withFile(source, 'r', (from) =>
    withFile(target, 'w', (to) => {
      for (let count = readSync(from, chunk); count > 0; count = readSync(from, chunk)) {
        writeAll(to, chunk.subarray(0, count), target);
      }
    }),
  );
}

/**
 * Backs a file up by renaming it or, if a program that has it open forbids that, by copying it. Throws if the file
 * cannot be written either.
 */
export function backUp(target: string, backup: string): void {
  if (renamePatiently(target, backup)) return;
  withFile(target, 'r+', () => copyFileSync(target, backup));
}

export function move(source: string, target: string): void {
  if (renamePatiently(source, target)) return;
  overwrite(target, source);
  quietly(() => unlinkSync(source));
}
