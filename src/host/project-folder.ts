import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { isWithin, realPath } from './paths.ts';

const HOME = /^(\/home|\/Users|[a-z]:\\Users)[\\/][^\\/]+$/i;

/**
 * The deepest folder that holds both a document's folder and the working folder. In a build that runs beside its
 * sources, this is the project's folder. Undefined if it is too wide to trust: the root, a folder just below the root,
 * or one that is or holds a home folder.
 */
export function projectFolder(documentFolder: string): string | undefined {
  const working = realPath('.');
  let folder = realPath(documentFolder);
  while (!isWithin(folder, working) && dirname(folder) !== folder) folder = dirname(folder);
  const isNearRoot = dirname(dirname(folder)) === dirname(folder);
  return isNearRoot || HOME.test(folder) || isWithin(folder, realPath(homedir())) ? undefined : folder;
}
