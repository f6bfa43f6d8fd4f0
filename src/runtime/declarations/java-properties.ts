import { percentDecode } from '../../bytes/digits.ts';
import type { Context } from '../context.ts';

/** The properties of Java that stylesheets for Saxon make paths and lines with. */
export const JAVA_PROPERTIES = ['user.dir', 'file.separator', 'path.separator', 'line.separator'];

/** It is not known to the compiler, since a cached program may run in another folder. */
export function javaProperty({ run }: Context, name: string): string {
  const folder = percentDecode(run.environment.workingUri ?? '').replace(/^file:(\/\/(?=\/))?|(?<=[^/:])\/$/g, '');
  const windowsFolder = /^\/([A-Za-z]:.*)/s.exec(folder)?.[1].replaceAll('/', '\\');
  const values = windowsFolder ? [windowsFolder, '\\', ';', '\r\n'] : [folder, '/', ':', '\n'];
  return values[JAVA_PROPERTIES.indexOf(name)];
}
