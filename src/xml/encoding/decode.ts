import { concatBytes } from '../../bytes/arrays.ts';
import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import { detectByteOrderMark, detectXmlEncoding } from './detect.ts';
import { ASCII, LATIN_1, legacyCodec, UTF_8, UTF_16 } from './legacy.ts';
import { LONE_SURROGATE, textOfUnits, textOfUtf8 } from './units.ts';

export interface Decoder {
  /** A chunk may end inside a character. An empty one ends the text. */
  decode(chunk: Uint8Array): string;
  /** Matches the character that `decode` puts in place of invalid bytes. Undefined if every byte is valid. */
  readonly fault: RegExp | undefined;
}

function utf16Decoder(bigEndian: boolean): Decoder {
  const [high, low] = bigEndian ? [0, 1] : [1, 0];
  let carry: Uint8Array = new Uint8Array(0);
  return {
    fault: LONE_SURROGATE,
    decode(chunk) {
      if (chunk.length === 0) return carry.length > 0 ? '\ud800' : '';
      const bytes = concatBytes([carry, chunk]);
      let end = bytes.length - (bytes.length % 2);
      if (end > 0 && (bytes[end - 2 + high] & 0xfc) === 0xd8) end -= 2;
      carry = bytes.subarray(end);
      const units = new Uint16Array(end / 2);
      for (let i = 0; i < units.length; i++) units[i] = (bytes[2 * i + high] << 8) | bytes[2 * i + low];
      return textOfUnits(units);
    },
  };
}

function latin1(chunk: Uint8Array): string {
  return textOfUnits(new Uint16Array(chunk));
}

/** A decoder for any encoding but UTF-8. With no byte order mark, UTF-16 is big-endian and UCS-2 little-endian. */
export function decoderFor(name: string): Decoder {
  if (UTF_16.test(name)) return utf16Decoder(/(16|be)$/i.test(name));
  if (LATIN_1.test(name)) return { decode: latin1, fault: undefined };
  if (ASCII.test(name)) return { decode: latin1, fault: /[\x80-\xff]/ };
  return legacyCodec(name)?.decoder() ?? fail(Code.BadEncoding, `the encoding ${name} is not supported`);
}

/** Undefined if the bytes are not valid in the encoding. */
function decodeAll(bytes: Uint8Array, name: string): string | undefined {
  if (UTF_8.test(name)) return textOfUtf8(bytes);
  const decoder = decoderFor(name);
  const text = decoder.decode(bytes) + decoder.decode(new Uint8Array(0));
  return decoder.fault?.test(text) ? undefined : text;
}

/** Decodes a whole text by its byte order mark, else its XML declaration if it is XML, else `encoding`, else UTF-8. */
export function decodeText(data: Uint8Array, encoding?: string, { xml = false } = {}): string {
  const detected = xml ? detectXmlEncoding(data) : detectByteOrderMark(data);
  const name = detected.encoding ?? encoding ?? 'UTF-8';
  return decodeAll(data.subarray(detected.skip), name) ?? fail(Code.BadEncoding, `the text is not valid ${name}`);
}
