import { percentDecode } from '../../bytes/digits.ts';
import type { Context } from '../context.ts';

/** The Java system properties that stylesheets written for Saxon use to build paths and line breaks. */
export const JAVA_PROPERTIES = ['user.dir', 'file.separator', 'path.separator', 'line.separator'];

/**
 * Reads one of `JAVA_PROPERTIES`. The compiler cannot fold it to a constant, since a cached program may run in another
 * folder.
 */
export function javaProperty({ run }: Context, name: string): string {
  const folder = percentDecode(run.environment.workingUri ?? '').replace(/^file:(\/\/(?=\/))?|(?<=[^/:])\/$/g, '');
  const windowsFolder = /^\/([A-Za-z]:.*)/s.exec(folder)?.[1].replaceAll('/', '\\');
  const values = windowsFolder ? [windowsFolder, '\\', ';', '\r\n'] : [folder, '/', ':', '\n'];
  return values[JAVA_PROPERTIES.indexOf(name)];
}
