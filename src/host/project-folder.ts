import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { isWithin, realPath } from './paths.ts';

const HOME = /^(\/home|\/Users|[a-z]:\\Users)[\\/][^\\/]+$/i;

/**
 * The deepest folder that holds both a document's folder and the working folder: in a build that runs beside its
 * sources, the project's. Undefined if that is so wide as to hold things that have nothing to do with either.
 */
export function projectFolder(documentFolder: string): string | undefined {
  const working = realPath('.');
  let folder = realPath(documentFolder);
  while (!isWithin(folder, working) && dirname(folder) !== folder) folder = dirname(folder);
  const isNearRoot = dirname(dirname(folder)) === dirname(folder);
  return isNearRoot || HOME.test(folder) || isWithin(folder, realPath(homedir())) ? undefined : folder;
}
