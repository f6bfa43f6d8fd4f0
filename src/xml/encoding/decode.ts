import { isUtf8 } from 'node:buffer';
import { fail } from '../../diagnostics/error.ts';
import { ResourceCode } from '../codes.ts';
import { detectByteOrderMark, detectXmlEncoding } from './detect.ts';
import { ASCII, LATIN_1, legacyCodec, UTF_8, UTF_16 } from './legacy.ts';

export interface Decoder {
  /** A chunk may end inside a character. An empty one ends the text. */
  decode(chunk: Buffer): string;
  /** Finds what stands in the decoded text for bytes that the encoding does not have. */
  readonly fault: RegExp | undefined;
}

function utf16Decoder(bigEndian: boolean): Decoder {
  let carry = Buffer.alloc(0);
  return {
    fault: /[\ud800-\udfff]/u,
    decode(chunk) {
      if (chunk.length === 0) return carry.length > 0 ? '\ud800' : '';
      const bytes = Buffer.concat([carry, chunk]);
      let end = bytes.length - (bytes.length % 2);
      if (end > 0 && (bytes[end - (bigEndian ? 2 : 1)] & 0xfc) === 0xd8) end -= 2;
      carry = bytes.subarray(end);
      const units = bytes.subarray(0, end);
      return (bigEndian ? units.swap16() : units).toString('utf16le');
    },
  };
}

/** A decoder for any encoding but UTF-8. `TextDecoder` comes last, as it takes ISO code pages for those of Windows. */
export function decoderFor(name: string): Decoder {
  if (UTF_16.test(name)) return utf16Decoder(!/le$/i.test(name));
  if (LATIN_1.test(name)) return { decode: (chunk) => chunk.toString('latin1'), fault: undefined };
  if (ASCII.test(name)) return { decode: (chunk) => chunk.toString('latin1'), fault: /[\x80-\xff]/ };
  const fault = /^(utf|ucs|gb18030)/i.test(name) ? /[\ud800-\udfff]/u : /\ufffd/;
  const legacy = legacyCodec(name)?.getDecoder(name);
  if (legacy) return { decode: (chunk) => (chunk.length > 0 ? legacy.write(chunk) : (legacy.end() ?? '')), fault };
  try {
    const decoder = new TextDecoder(name);
    return { decode: (chunk) => decoder.decode(chunk, { stream: chunk.length > 0 }), fault };
  } catch {
    return fail(ResourceCode.BadEncoding, `the encoding ${name} is not supported`);
  }
}

/** Decodes a whole text by its byte order mark, else its XML declaration if it is XML, else `encoding`, else UTF-8. */
export function decodeText(data: Uint8Array, encoding?: string, { xml = false } = {}): string {
  const whole = Buffer.from(data.buffer, data.byteOffset, data.length);
  const detected = xml ? detectXmlEncoding(whole) : detectByteOrderMark(whole);
  const name = detected.encoding ?? encoding ?? 'UTF-8';
  const bytes = whole.subarray(detected.skip);
  if (UTF_8.test(name)) {
    if (isUtf8(bytes)) return bytes.toString();
  } else {
    const decoder = decoderFor(name);
    const text = decoder.decode(bytes) + decoder.decode(Buffer.alloc(0));
    if (!decoder.fault?.test(text)) return text;
  }
  return fail(ResourceCode.BadEncoding, `the text is not valid ${name}`);
}
