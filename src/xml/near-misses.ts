// Errors for input that is not quite XML, with hints at what it may be instead: HTML, JSON or a zip archive.

import { decodeUtf8 } from '../bytes/utf8.ts';
import type { XsltError } from '../diagnostics/error.ts';
import { Byte } from './ascii.ts';
import type { Input } from './input.ts';

/** HTML's elements that have no end tag, or may leave it out. */
const UNCLOSED_IN_HTML = /^(area|base|br|col|hr|img|input|link|meta|li|p)$/i;

export function noRootElement(input: Input): XsltError {
  if (input.discarded + input.end > 0) return input.error('the document has no root element');
  return input.error('the document is empty').note('an XML document needs a root element, such as <doc/>');
}

export function textOutsideRoot(input: Input, afterRoot: boolean): XsltError {
  if (afterRoot) return input.error('there is text after the root element');
  const error = input.error('this is not XML: expected < to begin the root element');
  const first = input.peek();
  if (first === 0x7b || first === Byte.OpenBracket) return error.note('to read JSON, use --from json');
  if (input.startsWith('PK\x03\x04')) return error.note('it is a ZIP archive: unpack it first');
  if (input.startsWith('\xef\xbb\xbf')) return error.note('a byte order mark can only stand once, at the very start');
  return error;
}

export function wrongEndTag(input: Input, expected: string): XsltError {
  const rest = decodeUtf8(input.bytes, input.position, Math.min(input.end, input.position + 200));
  const found = /^<\/[^\s<>]*/.exec(rest)?.[0] ?? '</';
  return input
    .error(`expected </${expected}>, but found ${found}>`, input.position, found.length + 1)
    .note(UNCLOSED_IN_HTML.test(expected) ? 'if this is HTML, read it with --from html' : undefined);
}
