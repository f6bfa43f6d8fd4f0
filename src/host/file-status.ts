import { type Stats, statSync } from 'node:fs';
import { pathOf, shown, uriOf } from './paths.ts';

export function fileNameOf(uri: string): string {
  const path = pathOf(uri);
  return path === undefined ? uri : shown(path);
}

/** Undefined for what cannot be reached; whoever opens it will say why. */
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

/** What changes whenever a file's content does. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Whether reading a file uses it up, as with a pipe or a terminal. */
export function isReadOnce(name: string): boolean {
  // A name for an open descriptor shares its position, even if that is in a regular file.
  if (name === '-' || /^(file:\/\/(\/[A-Z]:)?)?\/(dev\/stdin|(dev|proc\/self)\/fd\/\d+)$/.test(name)) return true;
  const stats = statOf(name);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}
