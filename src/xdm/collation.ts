import { fail } from '../diagnostics/error.ts';
import { resolveUri } from '../xml/uri.ts';
import { saxonTailoring, type Tailoring, ucaTailoring } from './collation-parameters.ts';
import { UnicodeCollation } from './collation-unicode.ts';

export const CODEPOINT_URI = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';
const HTML_URI = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';
const UCA_URI = 'http://www.w3.org/2013/collation/UCA';
const SAXON_URI = 'http://saxon.sf.net/collation';

/** Where a part of a string begins and ends, in UTF-16 code units. */
export type Range = readonly [start: number, end: number];

/** A way to compare strings (Functions and Operators 3.1, 5.3). */
export interface Collation {
  /** -1, 0 or 1. */
  compare(a: string, b: string): number;
  /**
   * A sort key. Two keys are identical exactly when their strings are equal, and keys sort by codepoint as their
   * strings do by the collation.
   */
  key(text: string): string;
  /** The first minimal match of `part`. */
  find(text: string, part: string): Range | undefined;
  startsWith(text: string, part: string): boolean;
  endsWith(text: string, part: string): boolean;
}

/** JavaScript's own order is by code unit, which puts surrogate pairs before U+E000. */
export function compareCodepoints(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x === y) continue;
    const isReversed = x >= 0xd800 && y >= 0xd800 && x < 0xe000 !== y < 0xe000;
    return x < y !== isReversed ? -1 : 1;
  }
  return a.length < b.length ? -1 : 1;
}

/** Compares by codepoint after a mapping that keeps every character in its place. */
function foldingCollation(key: (text: string) => string): Collation {
  return {
    key,
    compare: (a, b) => compareCodepoints(key(a), key(b)),
    find(text, part) {
      const start = key(text).indexOf(key(part));
      return start < 0 ? undefined : [start, start + part.length];
    },
    startsWith: (text, part) => key(text).startsWith(key(part)),
    endsWith: (text, part) => key(text).endsWith(key(part)),
  };
}

export const CODEPOINT: Collation = { ...foldingCollation((text) => text), compare: compareCodepoints };
const HTML_ASCII = foldingCollation((text) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()));

/**
 * Caches tailored collations by URI. Sort keys can be compared only if one collation object made them, so each URI must
 * always give the same object.
 */
const TAILORED = new Map<string, Collation | undefined>();

function tailored(uri: string, isJava: boolean, tailoring: () => Tailoring | undefined): Collation | undefined {
  const name = `${isJava} ${uri}`;
  if (!TAILORED.has(name)) {
    const parameters = tailoring();
    TAILORED.set(name, parameters && new UnicodeCollation({ ...parameters, isJava }, compareCodepoints));
  }
  return TAILORED.get(name);
}

/** Undefined if there is no such collation, for callers that have an error code of their own. */
export function findCollation(uri: string, baseUri?: string, isJava = false): Collation | undefined {
  if (uri === CODEPOINT_URI) return CODEPOINT;
  const absolute = resolveUri(uri, baseUri);
  if (absolute === CODEPOINT_URI) return CODEPOINT;
  if (absolute === HTML_URI) return HTML_ASCII;
  const [path] = absolute.split('?', 1);
  const read = path === UCA_URI ? ucaTailoring : path === SAXON_URI ? saxonTailoring : undefined;
  return read && tailored(absolute, isJava, () => read(absolute.slice(path.length + 1)));
}

export function collationFor(uri: string, baseUri?: string, isJava = false): Collation {
  return findCollation(uri, baseUri, isJava) ?? fail('FOCH0002', `the collation "${uri}" is not supported`);
}

/** The collation that the `lang` and `case-order` attributes of `xsl:sort` ask for. An unknown language is ignored. */
export function languageCollation(lang: string | undefined, caseOrder: string | undefined, isJava: boolean): Collation {
  const caseFirst = caseOrder === 'upper-first' ? 'upper' : caseOrder === 'lower-first' ? 'lower' : '';
  return collationFor(
    `${UCA_URI}?lang=${lang?.replace(/[^\w-]/g, '') ?? ''};caseFirst=${caseFirst}`,
    undefined,
    isJava,
  );
}
