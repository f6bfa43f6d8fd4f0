import { Code } from '../../diagnostics/codes.ts';
import { XsltError } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import { UTF_8, UTF_16 } from './legacy.ts';

interface Detected {
  /** Undefined if the bytes show no encoding, in which case UTF-8 applies. */
  readonly encoding: string | undefined;
  /** The length of the byte order mark. */
  readonly skip: number;
}

const MARKS: readonly (readonly [start: string, encoding: string])[] = [
  ['\xef\xbb\xbf', 'UTF-8'],
  ['\xff\xfe\0\0', 'UTF-32LE'],
  ['\0\0\xfe\xff', 'UTF-32BE'],
  ['\xff\xfe', 'UTF-16LE'],
  ['\xfe\xff', 'UTF-16BE'],
];
const UNMARKED: typeof MARKS = [
  ['<\0\0\0', 'UTF-32LE'],
  ['\0\0\0<', 'UTF-32BE'],
  ['<\0', 'UTF-16LE'],
  ['\0<', 'UTF-16BE'],
  ['Lo\xa7\x94', 'EBCDIC'],
];

/** Some of an entity's first bytes, each as one character. */
function asLetters(head: Uint8Array, start: number, end = 1024): string {
  return Reflect.apply(String.fromCharCode, undefined, head.subarray(start, end));
}

export function detectByteOrderMark(head: Uint8Array): Detected {
  const text = asLetters(head, 0, 4);
  const mark = MARKS.find(([start]) => text.startsWith(start));
  return { encoding: mark?.[1], skip: mark?.[0].length ?? 0 };
}

/** Whether enough of an entity has arrived to tell its encoding. */
export function showsEncoding(head: Uint8Array): boolean {
  const text = asLetters(head, detectByteOrderMark(head).skip);
  return head.length >= 4 && (!'<?xml'.startsWith(text.slice(0, 5)) || text.includes('>'));
}

/**
 * Follows XML 1.0, appendix F. A byte order mark takes precedence over `external`, the encoding given by the user or
 * the server, and that takes precedence over the XML declaration.
 */
export function detectXmlEncoding(head: Uint8Array, external?: string, dialect?: Dialect): Detected {
  const mark = detectByteOrderMark(head);
  if (external) return mark.encoding ? mark : { encoding: external, skip: 0 };
  // Editors that save as UTF-16 leave the declaration as it was, and such bytes can be read in only one way.
  if (mark.encoding && mark.encoding !== 'UTF-8') return mark;
  const text = asLetters(head, mark.skip);
  const declared = /^<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/.exec(text)?.[1];
  if (!declared) return mark.encoding ? mark : { encoding: UNMARKED.find(([s]) => text.startsWith(s))?.[1], skip: 0 };
  const isWide = UTF_16.test(declared) || /^utf-?32/i.test(declared);
  if (isWide || (mark.encoding && !UTF_8.test(declared) && !dialect?.prefersDeclarationToMark)) {
    const actual = mark.encoding ? 'begins with the byte order mark of UTF-8' : 'has one byte for each letter';
    throw new XsltError(Code.BadEncoding, `the file declares the encoding ${declared}, but ${actual}`).note(
      'if it was saved as UTF-8, write encoding="UTF-8" in its first line',
    );
  }
  return { encoding: declared, skip: mark.skip };
}
