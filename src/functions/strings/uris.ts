import { percentEncode } from '../../bytes/digits.ts';
import { fail } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { TypedString } from '../../xdm/atomic.ts';
import { isAbsoluteUri, resolveUri, spelt } from '../../xml/uri.ts';
import { type Definition, define, type Topic } from '../definition.ts';

function escaping(name: string, parameter: string, unsafe: RegExp): Definition {
  return define(`${name}($${parameter} as xs:string?) as xs:string`, (text: string | null) =>
    percentEncode(text ?? '', unsafe),
  );
}

/** Rejects what no escaping could make a URI reference: a bad escape, a second fragment, or a malformed scheme. */
function checkUri(uri: string): void {
  const isValid = !/%(?![0-9A-Fa-f]{2})|#.*#/s.test(uri) && (isAbsoluteUri(uri) || !/^[^/?#]*:/.test(uri));
  if (!isValid) fail('FORG0002', `"${uri}" is not a valid URI`);
}

function resolve(relative: string | null, base: string | null, dialect?: Dialect): TypedString | null {
  if (relative === null) return null;
  checkUri(relative);
  if (isAbsoluteUri(relative)) return new TypedString('anyURI', relative);
  if (base === null) fail('FONS0005', `there is no base URI against which to resolve "${relative}"`);
  checkUri(base);
  if (!isAbsoluteUri(base) || base.includes('#') || !base.includes(':/')) {
    fail('FORG0002', `the base URI "${base}" must be absolute and hierarchical, with no fragment`);
  }
  const resolved = resolveUri(relative, base);
  return new TypedString('anyURI', relative ? spelt(resolved, dialect) : resolved);
}

const RESOLVE = 'fn:resolve-uri($relative as xs:string?, $base as xs:string) as xs:anyURI?';

export const uriFunctions: Topic = () => [
  define(
    'fn:resolve-uri($relative as xs:string?) as xs:anyURI?',
    (_: Context, site: StaticSite, relative: string | null) => resolve(relative, site.baseUri ?? null),
    { contextual: true },
  ),
  define(
    RESOLVE,
    ({ run }: Context, _: StaticSite, relative: string | null, base: string) => resolve(relative, base, run.dialect),
    { contextual: true, variantFor: 'shortensFileUris' },
  ),
  define(RESOLVE, resolve),
  escaping('fn:encode-for-uri', 'uri-part', /[^\w.~-]+/g),
  escaping('fn:iri-to-uri', 'iri', /(?:[^!-~]|[<>"{}|\\^`])+/g),
  escaping('fn:escape-html-uri', 'uri', /[^ -~]+/g),
];
