/** Bytes as text: in hexadecimal and in base 64. */
import { allocateBytes } from './arrays.ts';
import { decodeUtf8, encodeUtf8 } from './utf8.ts';

const HEX = '0123456789ABCDEF';
const BASE_64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Each digit stands for `width` bits, and the last is filled up with zeros. */
function toDigits(bytes: Uint8Array, alphabet: string, width: number): string {
  const digits = allocateBytes(Math.ceil((bytes.length * 8) / width));
  const mask = alphabet.length - 1;
  let length = 0;
  let bits = 0;
  let count = 0;
  for (let i = 0; i < bytes.length; i++) {
    bits = (bits << 8) | bytes[i];
    for (count += 8; count >= width; count -= width) {
      digits[length++] = alphabet.charCodeAt((bits >> (count - width)) & mask);
    }
  }
  if (count > 0) digits[length] = alphabet.charCodeAt((bits << (width - count)) & mask);
  return decodeUtf8(digits);
}

/** Stops at the first character that is not a digit, and drops any leftover bits that do not fill a byte. */
function fromDigits(text: string, width: number, digitValue: (code: number) => number): Uint8Array {
  const bytes = new Uint8Array(Math.floor((text.length * width) / 8));
  let length = 0;
  let bits = 0;
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const value = digitValue(text.charCodeAt(i));
    if (value < 0) break;
    bits = (bits << width) | value;
    count += width;
    if (count >= 8) {
      count -= 8;
      bytes[length++] = bits >> count;
    }
  }
  return length === bytes.length ? bytes : bytes.subarray(0, length);
}

function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -1;
}

function base64Value(code: number): number {
  if (code >= 0x61) return code <= 0x7a ? code - 0x47 : -1;
  if (code >= 0x41) return code <= 0x5a ? code - 0x41 : -1;
  if (code >= 0x30) return code <= 0x39 ? code + 4 : -1;
  return code === 0x2b ? 62 : code === 0x2f ? 63 : -1;
}

/** In upper case. */
export function toHex(bytes: Uint8Array): string {
  return toDigits(bytes, HEX, 4);
}

export function fromHex(text: string): Uint8Array {
  return fromDigits(text, 4, hexValue);
}

export function toBase64(bytes: Uint8Array): string {
  return toDigits(bytes, BASE_64, 6).padEnd(4 * Math.ceil(bytes.length / 3), '=');
}

export function fromBase64(text: string): Uint8Array {
  return fromDigits(text, 6, base64Value);
}

/** Percent-encodes the UTF-8 of whatever the global pattern matches. */
export function percentEncode(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) => {
    let encoded = '';
    for (const byte of encodeUtf8(match)) encoded += `%${HEX[byte >> 4]}${HEX[byte & 15]}`;
    return encoded;
  });
}

/** Unlike `decodeURIComponent`, this never fails. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[0-9A-Fa-f]{2})+/g, (bytes) => decodeUtf8(fromHex(bytes.replaceAll('%', ''))));
}
