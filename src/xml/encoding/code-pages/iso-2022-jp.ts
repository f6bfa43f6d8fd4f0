import { concatBytes } from '../../../bytes/arrays.ts';
import type { Decoder } from '../decode.ts';
import type { Codec } from '../legacy.ts';
import { LONE_SURROGATE, textOfUnits } from '../units.ts';
import type { CodePage } from './code-page.ts';

const ESCAPE = 0x1b;
const HIGH_BITS = 0x8080;

/** The sets of characters, by the two bytes that choose each after an escape. */
enum Shift {
  Ascii = 0x2842,
  Roman = 0x284a,
  OldKanji = 0x2440,
  Kanji = 0x2442,
}

/** Where JIS-Roman differs from ASCII. */
const ROMAN = new Map([
  [0x5c, 0xa5],
  [0x7e, 0x203e],
]);

function decoder(euc: CodePage): Decoder {
  let shift: number = Shift.Ascii;
  let carry: Uint8Array = new Uint8Array(0);
  const decode = (chunk: Uint8Array): string => {
    if (chunk.length === 0) return carry.length > 0 ? '\ud800' : '';
    const bytes = concatBytes([carry, chunk]);
    const units: number[] = [];
    let at = 0;
    while (at < bytes.length) {
      const byte = bytes[at];
      const isPair = (shift === Shift.Kanji || shift === Shift.OldKanji) && byte > 0x20 && byte < 0x7f;
      const end = at + (byte === ESCAPE ? 3 : isPair ? 2 : 1);
      if (end > bytes.length) break;
      const pair = (bytes[end - 2] << 8) | bytes[end - 1];
      if (byte === ESCAPE && pair in Shift) shift = pair;
      else if (byte === ESCAPE || bytes[end - 1] > 0x7f) units.push(0xd800);
      else if (isPair) units.push(euc.unitOf(pair | HIGH_BITS) ?? 0xd800);
      else units.push((shift === Shift.Roman && ROMAN.get(byte)) || byte);
      at = end;
    }
    carry = bytes.subarray(at);
    return textOfUnits(Uint16Array.from(units));
  };
  return { decode, fault: LONE_SURROGATE };
}

function spelling(code: number, euc: CodePage): [shift: Shift, ...bytes: number[]] | undefined {
  if (code < 0x80) return [Shift.Ascii, code];
  for (const [byte, roman] of ROMAN) if (code === roman) return [Shift.Roman, byte];
  const pair = euc.sequenceOf(code) ?? 0;
  return pair > 0xa000 && pair <= 0xffff ? [Shift.Kanji, (pair >> 8) & 0x7f, pair & 0x7f] : undefined;
}

/** Always shifts back to ASCII at the end, so that separately encoded pieces can be joined. */
function encode(text: string, euc: CodePage): Uint8Array {
  const result: number[] = [];
  let current = Shift.Ascii;
  const choose = (shift: Shift): void => {
    if (shift !== current) result.push(ESCAPE, shift >> 8, shift & 0xff);
    current = shift;
  };
  for (let i = 0; i < text.length; i++) {
    const [shift, ...bytes] = spelling(text.charCodeAt(i), euc) ?? [Shift.Ascii, 0x3f];
    choose(shift);
    result.push(...bytes);
  }
  choose(Shift.Ascii);
  return Uint8Array.from(result);
}

/** RFC 1468, which iconv-lite lacks: EUC-JP's two-byte characters without their high bits, between escape sequences. */
export function iso2022jp(euc: CodePage): Codec {
  return {
    decoder: () => decoder(euc),
    encoder: {
      unicode: false,
      canEncode: (code) => spelling(code, euc) !== undefined,
      encode: (text) => encode(text, euc),
    },
  };
}
