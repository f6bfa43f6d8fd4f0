import { ASCII, LATIN_1, legacyCodec, UTF_8, UTF_16 } from './legacy.ts';

export interface Encoder {
  /** Whether the encoding holds every character. */
  readonly unicode: boolean;
  canEncode(codePoint: number): boolean;
  /** Adds no byte order mark. */
  encode(text: string): Uint8Array;
}

function unicodeEncoder(encode: Encoder['encode']): Encoder {
  return { unicode: true, canEncode: () => true, encode };
}

function singleByteEncoder(limit: number): Encoder {
  return { unicode: false, canEncode: (code) => code < limit, encode: (text) => Buffer.from(text, 'latin1') };
}

/** RFC 1468, which iconv-lite lacks: EUC-JP's two-byte characters without their high bits, between escape sequences. */
function iso2022jpEncoder(): Encoder {
  const euc = encoderFor('euc-jp') as Encoder;
  const shifted = (run: string): string => `\x1b$B${Buffer.from(euc.encode(run)).toString('ascii')}\x1b(B`;
  return {
    unicode: false,
    canEncode: (code) => code < 0x80 || (euc.canEncode(code) && euc.encode(String.fromCodePoint(code))[0] > 0xa0),
    encode: (text) => Buffer.from(text.replace(/[\u0080-\uffff]+/g, shifted), 'latin1'),
  };
}

/** Undefined for an encoding that cannot be written. Plain `UTF-16` is little-endian. */
export function encoderFor(name: string): Encoder | undefined {
  if (UTF_8.test(name)) return unicodeEncoder((text) => Buffer.from(text));
  if (/^utf-?16be$/i.test(name)) return unicodeEncoder((text) => Buffer.from(text, 'utf16le').swap16());
  if (UTF_16.test(name)) return unicodeEncoder((text) => Buffer.from(text, 'utf16le'));
  if (LATIN_1.test(name)) return singleByteEncoder(0x100);
  if (ASCII.test(name)) return singleByteEncoder(0x80);
  if (/^iso-2022-jp$/i.test(name)) return iso2022jpEncoder();
  const iconv = legacyCodec(name);
  if (!iconv) return undefined;
  const encode = (text: string): Buffer => iconv.encode(text, name, { addBOM: false });
  if (/^(utf|ucs)/i.test(name)) return unicodeEncoder(encode);
  const known = new Map<number, boolean>([[0xfffd, false]]);
  const canEncode = (code: number): boolean => {
    let answer = known.get(code);
    if (answer === undefined) {
      const character = String.fromCodePoint(code);
      answer = iconv.decode(encode(character), name) === character;
      known.set(code, answer);
    }
    return answer;
  };
  return { unicode: false, canEncode, encode };
}
