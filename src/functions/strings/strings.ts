import { encodeUtf8 } from '../../bytes/utf8.ts';
import { fail } from '../../diagnostics/error.ts';
import type { Integer } from '../../xdm/atomic.ts';
import { TypedString } from '../../xdm/atomic.ts';
import { Binary } from '../../xdm/binary.ts';
import { CODEPOINT, type Collation } from '../../xdm/collation.ts';
import { isXml11Character, tokens, trimSpace } from '../../xml/characters.ts';
import { define, type Topic } from '../definition.ts';

const COLLATION = '$collation as collation := absent';

function codepointsToString(codes: readonly Integer[]): string {
  let text = '';
  for (const code of codes) {
    if (!isXml11Character(Number(code))) fail('FOCH0001', `${code} is not the code point of an XML character`);
    text += String.fromCodePoint(Number(code));
  }
  return text;
}

function stringToCodepoints(text: string | null): number[] {
  const codes: number[] = [];
  for (const character of text ?? '') codes.push(character.codePointAt(0) as number);
  return codes;
}

function normalizeUnicode(text: string | null, name: string): string {
  const form = trimSpace(name).toUpperCase();
  if (text === null || form === '') return text ?? '';
  if (/^NFK?[CD]$/.test(form)) return text.normalize(form);
  // A fully normalized text does not begin with a composing character (Functions and Operators 3.1, 5.4.6).
  if (form === 'FULLY-NORMALIZED') return (/^\p{M}/u.test(text) ? ` ${text}` : text).normalize('NFC');
  return fail('FOCH0003', `the normalization form "${name}" is not supported`);
}

function containsToken(texts: readonly string[], token: string, collation = CODEPOINT): boolean {
  const wanted = trimSpace(token);
  return wanted !== '' && texts.some((text) => tokens(text).some((each) => collation.compare(each, wanted) === 0));
}

/** The functions on strings that XPath 1.0 does not have. */
export const stringFunctions: Topic = () => [
  define('fn:upper-case($arg as xs:string?) as xs:string', (text: string | null) => text?.toUpperCase() ?? ''),
  define('fn:lower-case($arg as xs:string?) as xs:string', (text: string | null) => text?.toLowerCase() ?? ''),
  define(
    `fn:ends-with($arg1 as xs:string?, $arg2 as xs:string?, ${COLLATION}) as xs:boolean`,
    (text: string | null, part: string | null, collation: Collation = CODEPOINT) =>
      collation.endsWith(text ?? '', part ?? ''),
  ),
  define(
    `fn:compare($comparand1 as xs:string?, $comparand2 as xs:string?, ${COLLATION}) as xs:integer?`,
    (a: string | null, b: string | null, collation: Collation = CODEPOINT) =>
      a === null || b === null ? null : collation.compare(a, b),
  ),
  define(
    'fn:codepoint-equal($comparand1 as xs:string?, $comparand2 as xs:string?) as xs:boolean?',
    (a: string | null, b: string | null) => (a === null || b === null ? null : a === b),
  ),
  define(`fn:contains-token($input as xs:string*, $token as xs:string, ${COLLATION}) as xs:boolean`, containsToken),
  define(
    `fn:collation-key($key as xs:string, ${COLLATION}) as xs:base64Binary`,
    (text: string, collation: Collation = CODEPOINT) => new Binary('base64Binary', encodeUtf8(collation.key(text))),
  ),
  define('fn:codepoints-to-string($arg as xs:integer*) as xs:string', codepointsToString),
  define('fn:string-to-codepoints($arg as xs:string?) as xs:integer*', stringToCodepoints),
  define(
    "fn:normalize-unicode($arg as xs:string?, $normalizationForm as xs:string := 'NFC') as xs:string",
    normalizeUnicode,
  ),
  define('fn:default-language() as xs:language', () => new TypedString('language', 'en')),
];
