import { decodeUtf8, encodeUtf8 } from '../bytes/utf8.ts';

/** A text that spans point into. Its bytes are only needed when a diagnostic is shown. */
export interface Source {
  readonly uri: string;
  /** The text as the XML reader saw it: UTF-8, with line ends normalized. */
  bytes(): Uint8Array;
  /** True for an expression that was not written in XML, where `&` is an ordinary character. */
  readonly plain?: boolean;
}

/**
 * A stretch of a source. `offset` is a byte offset, such as the start of an attribute's value; `from` and `to` count
 * UTF-16 units of the parsed text after it. Making a span is cheap, and lines are only counted by `placeOf`.
 */
export interface Span {
  readonly source: Source;
  readonly offset: number;
  readonly from: number;
  readonly to: number;
}

/** A place as people count it: lines and columns start at 1. */
export interface Place {
  readonly uri: string;
  readonly line: number;
  readonly column: number;
  /** How many characters of the line are at fault. */
  readonly length: number;
  /** The text of the line. */
  readonly excerpt?: string;
}

const LINE_FEED = 10;
/** No reference that stands for one character is longer than this, leading zeros aside. */
const LONGEST_REFERENCE = 10;

export function plainSource(uri: string, text: string): Source {
  return { uri, plain: true, bytes: () => encodeUtf8(text) };
}

/** The part of a span between two offsets in its text. */
export function within(span: Span, from: number, to: number): Span {
  return { source: span.source, offset: span.offset, from: span.from + from, to: span.from + to };
}

export function placeOf({ source, offset, from, to }: Span): Place {
  const bytes = source.bytes();
  const start = advance(bytes, offset, from, source.plain);
  const lineStart = start === 0 ? 0 : bytes.lastIndexOf(LINE_FEED, start - 1) + 1;
  const lineFeed = bytes.indexOf(LINE_FEED, start);
  const lineEnd = lineFeed < 0 ? bytes.length : lineFeed;
  const end = Math.min(advance(bytes, start, to - from, source.plain), lineEnd);
  let line = 1;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0 && at < start; at = bytes.indexOf(LINE_FEED, at + 1)) line++;
  return {
    uri: source.uri,
    line,
    column: [...decodeUtf8(bytes, lineStart, start)].length + 1,
    length: Math.max(1, [...decodeUtf8(bytes, start, end)].length),
    excerpt: decodeUtf8(bytes, lineStart, lineEnd),
  };
}

/** The byte offset that lies `units` UTF-16 units of parsed text after `offset`. */
function advance(bytes: Uint8Array, offset: number, units: number, plain = false): number {
  let at = offset;
  for (let left = units; left > 0 && at < bytes.length; left--) {
    const lead = bytes[at];
    if (lead === 0x26 && !plain) {
      at +=
        /^&(#\w+|lt|gt|amp|quot|apos);/.exec(decodeUtf8(bytes.subarray(at, at + LONGEST_REFERENCE)))?.[0].length ?? 1;
    } else {
      at += lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      if (lead >= 0xf0) left--;
    }
  }
  return Math.min(at, bytes.length);
}
