import { encodeUtf8 } from '../../bytes/utf8.ts';
import { ASCII, LATIN_1, legacyCodec, UTF_8, UTF_16 } from './legacy.ts';

export interface Encoder {
  /** Whether the encoding holds every character. */
  readonly unicode: boolean;
  canEncode(codePoint: number): boolean;
  /** Takes only characters that can be encoded. Adds no byte order mark. */
  encode(text: string): Uint8Array;
}

export function unicodeEncoder(encode: Encoder['encode']): Encoder {
  return { unicode: true, canEncode: () => true, encode };
}

function encoderBelow(limit: number, encode: Encoder['encode']): Encoder {
  return { unicode: false, canEncode: (code) => code < limit, encode };
}

function latin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

/** Undefined for an encoding that cannot be written. Plain `UTF-16` is little-endian. */
export function encoderFor(name: string): Encoder | undefined {
  if (UTF_8.test(name)) return unicodeEncoder(encodeUtf8);
  if (UTF_16.test(name)) {
    const encode = (text: string): Uint8Array => utf16(text, !/be$/i.test(name));
    return /ucs/i.test(name) ? encoderBelow(0x10000, encode) : unicodeEncoder(encode);
  }
  if (LATIN_1.test(name)) return encoderBelow(0x100, latin1);
  return ASCII.test(name) ? encoderBelow(0x80, latin1) : legacyCodec(name)?.encoder;
}
