import { type Stats, statSync } from 'node:fs';
import { pathOf, shown, uriOf } from '../host/paths.ts';

export function fileNameOf(uri: string): string {
  const path = pathOf(uri);
  return path === undefined ? uri : shown(path);
}

/** Undefined for what is not a local file, or not there; whoever opens it will say why. */
export function statOf(pathOrUri: string): Stats | undefined {
  try {
    const path = pathOf(uriOf(pathOrUri));
    return path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether reading a file uses it up, as with a pipe or a terminal. */
export function isReadOnce(name: string): boolean {
  if (name === '-') return true;
  const stats = statOf(name);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}
