import { IS_WINDOWS } from './platform.ts';

/** On Windows, a name such as /dev/stdout has become C:\dev\stdout by the time that it is opened. This undoes that. */
function inUnixSpelling(path: string): string {
  return IS_WINDOWS ? path.replace(/^[a-z]:/i, '').replaceAll('\\', '/') : path;
}

const DESCRIPTORS = new Map([
  ['/dev/stdin', 0],
  ['/dev/stdout', 1],
  ['/dev/fd/1', 1],
  ['/dev/stderr', 2],
  ['/dev/fd/2', 2],
]);

/**
 * The descriptor that a path such as /dev/stdout stands for. Opening it again would lose its place in a file, and is
 * impossible for a socket.
 */
export function inheritedDescriptor(path: string): number | undefined {
  return DESCRIPTORS.get(inUnixSpelling(path));
}

/** The name by which to open a path. Node would take Windows' `NUL` for a file, which other programs cannot remove. */
export function nameToOpen(path: string): string {
  return IS_WINDOWS && /(^|\/)nul:?$|^\/dev\/null$/i.test(inUnixSpelling(path)) ? '\\\\.\\NUL' : path;
}

/** Whether a path may name a device although the file system shows none there. */
export function mayBeDevice(path: string): boolean {
  return /^\/(dev|proc)\//.test(inUnixSpelling(path)) || nameToOpen(path) !== path;
}
