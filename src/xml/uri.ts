import type { Dialect } from '../dialect/dialect.ts';

/** RFC 3986, appendix B. `URL` is not used: it escapes and normalizes, and cannot resolve against `urn:` bases. */
const PARTS = /^(?:([A-Za-z][A-Za-z0-9+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/s;

export function isAbsoluteUri(uri: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:/.test(uri);
}

/** The URI of a file on a Windows drive or share. */
const ON_WINDOWS = /^file:(\/*[A-Za-z]:|\/\/(?!localhost\/)[^/])/;

/** Files on Windows name each other by that system's paths, which hold backslashes and may start with a drive. */
function fromWindowsPath(reference: string, base: string | undefined): string {
  if (!/\\|^[A-Za-z]:\//.test(reference) || !ON_WINDOWS.test(base ?? '')) return reference;
  const end = reference.search(/[?#]|$/);
  const path = reference.slice(0, end).replaceAll('\\', '/');
  return (/^[A-Za-z]:\//.test(path) ? `file:///${removeDotSegments(path)}` : path) + reference.slice(end);
}

/** Resolves a reference by RFC 3986, 5.2. With no base the reference is returned as it is. */
export function resolveUri(written: string, base: string | undefined): string {
  const reference = fromWindowsPath(written, base);
  if (!base || isAbsoluteUri(reference)) return reference;
  const [, , authority, path, query, fragment = ''] = PARTS.exec(reference) as RegExpExecArray;
  const [, scheme, baseAuthority, basePath, baseQuery] = PARTS.exec(base) as RegExpExecArray;
  const host = authority ?? baseAuthority;
  const start = (scheme ? `${scheme}:` : '') + (host === undefined ? '' : `//${host}`);
  if (authority === undefined && path === '') return start + basePath + (query ?? baseQuery ?? '') + fragment;
  const folder = basePath === '' && host !== undefined ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const merged = authority !== undefined || path.startsWith('/') ? path : folder + path;
  return start + removeDotSegments(merged) + (query ?? '') + fragment;
}

/** A reference that leads from `base` to `uri`; `uri` itself if they do not share a scheme and a host. */
export function relativeUri(uri: string, base: string): string {
  const [, scheme, authority, path, query = ''] = PARTS.exec(uri) as RegExpExecArray;
  const [, baseScheme, baseAuthority, basePath] = PARTS.exec(base) as RegExpExecArray;
  if (scheme !== baseScheme || authority !== baseAuthority || !path.startsWith('/')) return uri;
  const segments = removeDotSegments(path).split('/');
  const folders = removeDotSegments(basePath).split('/').slice(0, -1);
  let shared = 0;
  while (shared < segments.length - 1 && segments[shared] === folders[shared]) shared++;
  const relative = '../'.repeat(folders.length - shared) + segments.slice(shared).join('/');
  return (relative === '' || isAbsoluteUri(relative) ? './' : '') + relative + query;
}

function removeDotSegments(path: string): string {
  if (!/(^|\/)\.\.?(\/|$)/.test(path)) return path;
  const segments = path.split('/');
  const kept: string[] = [];
  for (const [i, segment] of segments.entries()) {
    if (segment === '..' && (kept.length > 1 || kept[0])) kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (i === segments.length - 1) kept.push('');
  }
  return kept.join('/');
}

/** Spells a URI as the dialect shows it to a stylesheet: Saxon has `file:/a` for `file:///a`. */
export function spelt(uri: string, dialect: Dialect | undefined): string {
  return dialect?.shortensFileUris ? uri.replace(/^((?:jar:)*file:)\/\/(?=\/)/, '$1') : uri;
}
