import { writeUtf8 } from '../bytes/utf8.ts';
import type { AttributeList } from '../xml/events.ts';
import type { ByteWriter } from './byte-writer.ts';

/** Writes character data in the way that its place in the markup needs. */
export interface Escaper {
  string(writer: ByteWriter, text: string): void;
  bytes(writer: ByteWriter, bytes: Uint8Array, start: number, end: number): void;
  /** Writes an attribute's value with its quotation marks. */
  quoted(writer: ByteWriter, attributes: AttributeList, index: number): void;
}

/** The ASCII characters that rules may replace. `isDoubtful` must detect each of them. */
type Replaceable = '\t' | '\n' | '\r' | '"' | '&' | "'" | '<' | '>';

/** Which characters to replace, and with what. */
export interface EscapeRules {
  readonly ascii: Readonly<Partial<Record<Replaceable, string>>>;
  /** Asked about the other control characters, and about non-ASCII ones. Undefined keeps the character. */
  readonly other?: (code: number) => string | undefined;
  /** The first UTF-8 bytes of the non-ASCII characters that `other` may replace. By default, all. */
  readonly leads?: readonly number[];
}

const QUOTE = 0x22;
/** A string with a length between these two is quicker to encode natively first, and check for escapes afterwards. */
const SHORT = 32;
const LONG = 1 << 13;

/**
 * Returns false only if all four bytes are printable ASCII that no rules replace. Each term tests the four at once, and
 * sets the top bit of a byte that it finds.
 */
function isDoubtful(word: number): boolean {
  const angles = ((word | 0x02020202) ^ 0x3e3e3e3e) - 0x01010101;
  const marks = ((word | 0x05050505) ^ 0x27272727) - 0x01010101;
  return ((word | (word + 0x01010101) | (word - 0x20202020) | angles | marks) & 0x80808080) !== 0;
}

/** Copies text into the chunk in one loop, which stops only at a byte that may need replacing. */
export class Escapes implements Escaper {
  readonly #stops = new Uint8Array(256);
  readonly #ascii: (string | undefined)[] = [];

  constructor(readonly rules: EscapeRules) {
    const stops = this.#stops;
    if (rules.other) {
      stops.fill(1, 0, 0x20).fill(0, 9, 11)[0x7f] = 1;
      if (rules.leads) for (const lead of rules.leads) stops[lead] = 1;
      else stops.fill(1, 0xc0);
    }
    for (const [character, replacement] of Object.entries(rules.ascii)) {
      stops[character.charCodeAt(0)] = 1;
      this.#ascii[character.charCodeAt(0)] = replacement;
    }
  }

  bytes(writer: ByteWriter, bytes: Uint8Array, start: number, end: number): void {
    const stops = this.#stops;
    for (let i = start; i < end; ) {
      const stop = writer.reservePart(i, end);
      const { chunk, view } = writer;
      let at = writer.length;
      if (stop - i >= 8) {
        const source = writer.viewOfSource(bytes);
        for (; i + 4 <= stop; i += 4, at += 4) {
          const word = source.getInt32(i, true);
          if (isDoubtful(word) && this.#stopsIn(word)) break;
          view.setInt32(at, word, true);
        }
      }
      for (; i < stop; i++) {
        const byte = bytes[i];
        if (stops[byte] !== 0) break;
        chunk[at++] = byte;
      }
      writer.length = at;
      if (i < stop) i = this.#characterAt(writer, bytes, i);
    }
  }

  string(writer: ByteWriter, text: string): void {
    const stops = this.#stops;
    const isMiddling = text.length > SHORT && text.length < LONG;
    for (let i = isMiddling ? this.#plainStart(writer, text) : 0; i < text.length; ) {
      const stop = writer.reservePart(i, text.length);
      const { chunk } = writer;
      let at = writer.length;
      for (; i < stop; i++) {
        const code = text.charCodeAt(i);
        if (code >= 0x80 || stops[code] !== 0) break;
        chunk[at++] = code;
      }
      writer.length = at;
      if (i < stop) {
        const code = text.codePointAt(i) as number;
        this.#character(writer, code);
        i += code > 0xffff ? 2 : 1;
      }
    }
  }

  quoted(writer: ByteWriter, attributes: AttributeList, index: number): void {
    const value = attributes.values[index];
    writer.byte(QUOTE);
    if (typeof value === 'string') this.string(writer, value);
    else this.bytes(writer, value, attributes.starts[index], attributes.ends[index]);
    writer.byte(QUOTE);
  }

  /** Writes a prefix of the text that needs no escaping, ideally all of it, and returns the prefix's length. */
  #plainStart(writer: ByteWriter, text: string): number {
    const chunk = writer.reserve(text.length * 3);
    const { view, length: start } = writer;
    const end = writeUtf8(text, chunk, start);
    let at = start;
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      if (isDoubtful(word) && this.#stopsIn(word)) break;
    }
    while (at < end && this.#stops[chunk[at]] === 0) at++;
    // A count of bytes is a count of characters only in ASCII, so other text is written whole or not at all.
    if (at < end && end - start !== text.length) return 0;
    writer.length = at;
    return at < end ? at - start : text.length;
  }

  #stopsIn(word: number): boolean {
    const stops = this.#stops;
    return (stops[word & 0xff] | stops[(word >> 8) & 0xff] | stops[(word >> 16) & 0xff] | stops[word >>> 24]) !== 0;
  }

  /** Writes the character that starts at `start`, and returns where it ends. */
  #characterAt(writer: ByteWriter, bytes: Uint8Array, start: number): number {
    const lead = bytes[start];
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let code = length === 1 ? lead : lead & (0x7f >> length);
    for (let i = 1; i < length; i++) code = (code << 6) | (bytes[start + i] & 0x3f);
    this.#character(writer, code);
    return start + length;
  }

  #character(writer: ByteWriter, code: number): void {
    const replacement = (code < 0x80 ? this.#ascii[code] : undefined) ?? this.rules.other?.(code);
    if (replacement === undefined) writer.codePoint(code);
    else writer.string(replacement);
  }
}

export const VERBATIM = new Escapes({ ascii: {} });

export const MARKUP = { '<': '&lt;', '>': '&gt;', '&': '&amp;' } as const;
