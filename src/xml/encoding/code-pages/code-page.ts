import { compareBytes, concatBytes } from '../../../bytes/arrays.ts';
import type { Decoder } from '../decode.ts';
import type { Encoder } from '../encoder.ts';
import type { Codec } from '../legacy.ts';
import { LONE_SURROGATE, textOfUnits } from '../units.ts';
import { type Corrections, entriesOf } from './corrections.ts';

/** One of iconv-lite's encodings, before corrections.ts is applied. It decodes invalid bytes as U+FFFD. */
export interface Table {
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
}

/** What a byte sequence decodes to: one of these values, or up to two UTF-16 units, with the first in the low half. */
enum Meaning {
  NotAsked = -1,
  /** The sequence is not a character, but may be the start of one. */
  Incomplete = -2,
  Lacking = -3,
}

const LONGEST_SEQUENCE = 4;
const UNWRITABLE = -1;

function packed(text: string): number {
  return text.charCodeAt(0) | (text.charCodeAt(1) << 16);
}

/** A sequence is held as one number, with its first byte highest. Only a sequence of one byte may begin with 0. */
function lengthOf(sequence: number): number {
  return 4 - (Math.clz32(sequence | 1) >> 3);
}

function bytesOf(sequence: number): Uint8Array {
  const length = lengthOf(sequence);
  return Uint8Array.from({ length }, (_, i) => sequence >>> (8 * (length - 1 - i)));
}

/**
 * An encoding without shift states, in which a character is one to four bytes. It asks its table about each sequence
 * and each character once, when that is first met, so a short text costs little.
 */
export class CodePage implements Codec {
  readonly #meanings = new Int32Array(0x10000).fill(Meaning.NotAsked);
  readonly #longMeanings = new Map<number, number>();
  readonly #sequences = new Map<number, number>();
  readonly #corrected: ReadonlyMap<number, number | undefined>;
  readonly #correctedByCode: ReadonlyMap<number | undefined, number>;
  readonly #isEuc: boolean;

  constructor(
    private readonly table: Table,
    corrections: Corrections | undefined,
  ) {
    this.#isEuc = corrections?.isEuc ?? false;
    this.#corrected = new Map(entriesOf(corrections?.sequences ?? ''));
    this.#correctedByCode = new Map([...this.#corrected].map(([sequence, code]) => [code, sequence]));
    for (const [code, sequence = UNWRITABLE] of entriesOf(corrections?.written ?? ''))
      this.#sequences.set(code, sequence);
  }

  readonly encoder: Encoder = {
    unicode: false,
    canEncode: (code) => this.sequenceOf(code) !== undefined,
    encode: (text) => {
      const bytes = new Uint8Array(text.length * LONGEST_SEQUENCE);
      let length = 0;
      for (let i = 0; i < text.length; i++) {
        const code = text.codePointAt(i) as number;
        if (code > 0xffff) i++;
        const sequence = this.sequenceOf(code) ?? 0x3f;
        for (let left = lengthOf(sequence); left > 0; left--) bytes[length++] = sequence >>> (8 * (left - 1));
      }
      return bytes.subarray(0, length);
    },
  };

  decoder(): Decoder {
    let carry: Uint8Array = new Uint8Array(0);
    const decode = (chunk: Uint8Array): string => {
      if (chunk.length === 0) return carry.length > 0 ? '\ud800' : '';
      const bytes = concatBytes([carry, chunk]);
      const units = new Uint16Array(bytes.length);
      let length = 0;
      let start = 0;
      for (let at = 0, sequence = 0; at < bytes.length; at++) {
        sequence = sequence * 256 + bytes[at];
        const meaning = this.#meaningOf(sequence);
        if (meaning === Meaning.Incomplete && at - start + 1 < LONGEST_SEQUENCE) continue;
        if (meaning === Meaning.Incomplete || meaning === Meaning.Lacking) {
          return `${textOfUnits(units.subarray(0, length))}\ud800`;
        }
        units[length++] = meaning;
        if (meaning >>> 16) units[length++] = meaning >>> 16;
        sequence = 0;
        start = at + 1;
      }
      carry = bytes.subarray(start);
      return textOfUnits(units.subarray(0, length));
    };
    return { decode, fault: LONE_SURROGATE };
  }

  /** The character of a whole sequence, if it is one UTF-16 unit. */
  unitOf(sequence: number): number | undefined {
    const meaning = this.#meaningOf(sequence);
    return meaning >>> 16 === 0 ? meaning : undefined;
  }

  /** The shortest byte sequence that decodes to exactly this character, and not to a similar one. */
  sequenceOf(code: number): number | undefined {
    let sequence = this.#sequences.get(code);
    if (sequence === undefined) {
      const character = String.fromCodePoint(code);
      const own = this.table.encode(character).reduce((sum, byte) => sum * 256 + byte, 0);
      const candidates = [code < 0x80 ? code : own, own, this.#correctedByCode.get(code) ?? own];
      candidates.sort((a, b) => lengthOf(a) - lengthOf(b));
      sequence = candidates.find((each) => this.#meaningOf(each) === packed(character)) ?? UNWRITABLE;
      this.#sequences.set(code, sequence);
    }
    return sequence === UNWRITABLE ? undefined : sequence;
  }

  #meaningOf(sequence: number): number {
    const isShort = sequence <= 0xffff;
    const known = isShort ? this.#meanings[sequence] : (this.#longMeanings.get(sequence) ?? Meaning.NotAsked);
    if (known !== Meaning.NotAsked) return known;
    const meaning = this.#ask(sequence);
    if (isShort) this.#meanings[sequence] = meaning;
    else this.#longMeanings.set(sequence, meaning);
    return meaning;
  }

  #ask(sequence: number): number {
    if (this.#corrected.has(sequence)) {
      const code = this.#corrected.get(sequence);
      return code === undefined ? Meaning.Lacking : packed(String.fromCodePoint(code));
    }
    const bytes = bytesOf(sequence);
    if (this.#isEuc && bytes.length > 1 && bytes.some((byte) => byte <= 0xa0)) return Meaning.Lacking;
    const text = this.table.decode(bytes);
    if (text.includes('\ufffd')) return Meaning.Incomplete;
    // The table computes the longest sequences of GB18030, and does not notice when one is out of range.
    const isOutOfRange = bytes.length === LONGEST_SEQUENCE && compareBytes(this.table.encode(text), bytes) !== 0;
    return isOutOfRange ? Meaning.Lacking : packed(text);
  }
}
