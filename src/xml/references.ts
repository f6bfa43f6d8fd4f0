import { decodeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { Byte } from './ascii.ts';
import { BYTE_CLASSES, ByteClass, spells } from './bytes.ts';
import { isXml11Character, isXmlCharacter } from './characters.ts';
import { INCOMPLETE, type Input } from './input.ts';

export const BARE_AMPERSAND = 'a bare & must be written &amp;';
/** What `referencedCharacter` gives for an entity that is not predefined. */
export const NOT_A_CHARACTER = -1;

/** The position of the semicolon of the reference at `ampersand`. */
export function referenceEnd(input: Input, ampersand: number): number {
  const { bytes } = input;
  let at = bytes[ampersand + 1] === Byte.Hash ? ampersand + 2 : ampersand + 1;
  while (BYTE_CLASSES[bytes[at]] & ByteClass.Name) at++;
  if (at >= input.end) return INCOMPLETE;
  if (bytes[at] === Byte.Semicolon && at > ampersand + 1) return at;
  throw input.error(BARE_AMPERSAND, ampersand).note('& begins a reference, which ends with a semicolon');
}

/** The code point of a character reference or a predefined entity. */
export function referencedCharacter(input: Input, ampersand: number, semicolon: number): number {
  const { bytes } = input;
  const start = ampersand + 1;
  if (spells(bytes, start, 'amp;')) return Byte.Ampersand;
  if (spells(bytes, start, 'lt;')) return Byte.LessThan;
  if (spells(bytes, start, 'gt;')) return Byte.GreaterThan;
  if (spells(bytes, start, 'quot;')) return Byte.Quote;
  if (spells(bytes, start, 'apos;')) return Byte.Apostrophe;
  if (bytes[start] !== Byte.Hash) return NOT_A_CHARACTER;
  const radix = bytes[start + 1] === 0x78 ? 16 : 10;
  let code = 0;
  for (let at = start + (radix === 16 ? 2 : 1); at < semicolon; at++) {
    const letter = bytes[at] | 0x20;
    const digit =
      letter >= 0x61 ? letter - 0x57 : letter >= 0x30 && letter <= 0x39 && bytes[at] <= 0x39 ? letter - 0x30 : radix;
    code = digit < radix ? code * radix + digit : Number.POSITIVE_INFINITY;
  }
  if (isAllowed(code, input.isXml11)) return code;
  const message = badReference(decodeUtf8(bytes, start, semicolon));
  throw input.error(message, ampersand, semicolon - start + 2).note(cure(code));
}

function isAllowed(code: number, isXml11: boolean): boolean {
  return isXml11 ? isXml11Character(code) : isXmlCharacter(code);
}

function badReference(name: string): string {
  return `&${name}; does not refer to a character that XML allows`;
}

function cure(code: number): string | undefined {
  return isXml11Character(code) ? 'XML 1.1 allows it: begin the document with <?xml version="1.1"?>' : undefined;
}

/** The character for a reference such as `#xA0`, in the text of a DTD. */
export function characterOf(name: string, isXml11: boolean): string {
  const code = /^#(x[\dA-Fa-f]+|\d+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
  if (isAllowed(code, isXml11)) return String.fromCodePoint(code);
  throw new XsltError(Code.NotWellFormed, badReference(name)).note(cure(code));
}
