import { primitives } from './primitives.ts';

/** Up to this length, a string is quicker to make in JavaScript than through a call into the platform. */
const SHORT = 12;

export function encodeUtf8(text: string): Uint8Array {
  return primitives().encode(text);
}

/** Writes text as UTF-8 and returns the end position. The array must have three bytes of room for each UTF-16 unit. */
export function writeUtf8(text: string, bytes: Uint8Array, at: number): number {
  return at + primitives().encodeInto(text, bytes, at);
}

/** Writes a character at a position, where there must be four bytes of room. Returns the end. */
export function writeCodePoint(code: number, bytes: Uint8Array, start: number): number {
  let at = start;
  const continuations = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  bytes[at++] = continuations === 0 ? code : (0xff80 >> continuations) | (code >> (6 * continuations));
  for (let shift = 6 * (continuations - 1); shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 0x3f);
  return at;
}

/** Keeps a byte order mark, and gives U+FFFD for what is malformed. */
export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start > SHORT) return primitives().decode(bytes, start, end);
  let text = '';
  let bits = 0;
  let i = start;
  for (; i + 4 <= end; i += 4) {
    bits |= bytes[i] | bytes[i + 1] | bytes[i + 2] | bytes[i + 3];
    text += String.fromCharCode(bytes[i], bytes[i + 1], bytes[i + 2], bytes[i + 3]);
  }
  for (; i < end; i++) {
    bits |= bytes[i];
    text += String.fromCharCode(bytes[i]);
  }
  return bits < 0x80 ? text : primitives().decode(bytes, start, end);
}

export function isUtf8(bytes: Uint8Array): boolean {
  return primitives().isUtf8(bytes);
}

/** The length of the UTF-8 sequence that begins with this byte. A byte that cannot begin a sequence counts as 1. */
export function sequenceLength(lead: number): number {
  return lead < 0xc0 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Where the last whole character ends, in bytes that may have been cut anywhere. */
export function wholeCharactersEnd(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3 && bytes[at] >= 0x80; at--) {
    if (at + sequenceLength(bytes[at]) > bytes.length) return at;
  }
  return bytes.length;
}
