import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { IS_WINDOWS } from './platform.ts';

const MOST_LINKS = 40;
/**
 * Matches a path that needs no escaping in a URI. Most need none, and `URL` is slow enough to show in a job of many
 * files.
 */
const PLAIN_PATH = /^(?:\/[\w+-][\w.+-]*)+$/;
const isPlain = (path: string): boolean => !IS_WINDOWS && PLAIN_PATH.test(path);

/** Tells a URI that a user typed from a path, in which `%`, `#` and `:` are ordinary characters. */
function isUri(pathOrUri: string): boolean {
  return /^([A-Za-z][A-Za-z0-9+.-]+:\/\/|file:\/|urn:|(jar|zip):.*!\/)/.test(pathOrUri);
}

export function uriOf(pathOrUri: string): string {
  if (isPlain(pathOrUri)) return `file://${pathOrUri}`;
  if (!isUri(pathOrUri)) return pathToFileURL(pathOrUri).href;
  return pathOrUri.startsWith('file:') ? withSlashes(pathOrUri) : pathOrUri;
}

/** Windows takes forward slashes too, and Make, shells and other systems take nothing else. */
export function withSlashes(path: string): string {
  return IS_WINDOWS ? path.replaceAll(sep, '/') : path;
}

/** On Windows, a file URI with no drive is a path from the root of the working folder's drive. */
function onSomeDrive(uri: string): string {
  return IS_WINDOWS ? uri.replace(/^file:(\/\/)?(?=\/[^/])/, '') : uri;
}

/** Like `uriOf`, but keeps the `.` and `..` segments of a path. */
export function literalUriOf(pathOrUri: string): string {
  const [, before, dots, after] = /^(|.*?\/)(\.\.?\/)(.*)$/s.exec(pathOrUri) ?? [];
  if (isUri(pathOrUri) || dots === undefined) return uriOf(pathOrUri);
  return uriOf(before || './') + dots + after.split('/').map(encodeSegment).join('/');
}

const encodeSegment = (segment: string): string => encodeURI(segment).replace(/[?#]/g, encodeURIComponent);

/** The file that a URI names, or undefined if it names none. A relative reference starts from the working folder. */
export function pathOf(uri: string): string | undefined {
  if (uri.startsWith('file://') && isPlain(uri.slice(7))) return uri.slice(7);
  try {
    const url = new URL(onSomeDrive(uri).replace(/%(?![\dA-Fa-f]{2})/g, '%25'), pathToFileURL('./'));
    const path = url.protocol === 'file:' ? fileURLToPath(url) : undefined;
    return path?.includes('\0') ? undefined : path;
  } catch {
    return undefined;
  }
}

/** How a message names a file: from the working folder if it lies there. */
export function shown(path: string): string {
  return withSlashes(isWithin(process.cwd(), path) ? relative('', path) || '.' : path);
}

/** A path with every link resolved, even if its last parts do not exist yet. */
export function realPath(path: string, links = 0): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    if (dirname(absolute) === absolute) return absolute;
    const folder = realPath(dirname(absolute), links);
    const place = join(folder, basename(absolute));
    const target = links < MOST_LINKS ? linkTarget(place) : undefined;
    return target === undefined ? place : realPath(resolve(folder, target), links + 1);
  }
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
