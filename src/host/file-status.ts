import { type Stats, statSync } from 'node:fs';
import { pathOf, shown, uriOf } from './paths.ts';

export function fileNameOf(uri: string): string {
  const path = pathOf(uri);
  return path === undefined ? uri : shown(path);
}

/** Undefined if the path cannot be reached. The reason is reported later, when the file is opened. */
export function statOfPath(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function statOf(pathOrUri: string): Stats | undefined {
  const path = pathOf(uriOf(pathOrUri));
  return path === undefined ? undefined : statOfPath(path);
}

export function isFolder(pathOrUri: string): boolean {
  return statOf(pathOrUri)?.isDirectory() ?? false;
}

/** A text that changes whenever the file's content does. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Whether reading a file uses it up, as with a pipe or a terminal. */
export function isReadOnce(name: string): boolean {
  // A name such as /dev/fd/3 shares its position with the open descriptor, even if that is for a regular file.
  if (name === '-' || /^(file:\/\/(\/[A-Z]:)?)?\/(dev\/stdin|(dev|proc\/self)\/fd\/\d+)$/.test(name)) return true;
  const stats = statOf(name);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}
