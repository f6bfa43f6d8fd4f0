import { accessSync, constants, statSync } from 'node:fs';
import type { FileFacts } from '../xml/file-facts.ts';
import { unreadable } from './file-source.ts';
import { realPath, shown } from './paths.ts';
import { reasonOf } from './system-calls.ts';

function permits(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export function factsOf(path: string): FileFacts {
  try {
    const { size, mtimeMs } = statSync(path);
    const [canRead, canWrite, canExecute] = [constants.R_OK, constants.W_OK, constants.X_OK].map((mode) =>
      permits(path, mode),
    );
    return {
      path,
      realPath: realPath(path),
      length: size,
      modified: Math.floor(mtimeMs),
      canRead,
      canWrite,
      canExecute,
    };
  } catch (error) {
    throw unreadable(shown(path), reasonOf(error));
  }
}
