import { concatBytes } from '../bytes/arrays.ts';
import { decodeUtf8, encodeUtf8, wholeCharactersEnd } from '../bytes/utf8.ts';
import { fail } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { type Encoder, encoderFor } from '../xml/encoding/encoder.ts';
import { htmlEntities } from '../xml/html-entities.ts';
import type { WriteBytes } from './byte-writer.ts';
import type { OutputParameters } from './parameters.ts';

export function describeCharacter(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The encoding of a result. Everything is first written as UTF-8, and converted chunk by chunk if need be. */
export class OutputEncoding {
  readonly name: string;
  /** Undefined for UTF-8. */
  readonly #encoder: Encoder | undefined;
  readonly #hasMark: boolean;
  /** The names by which to refer to characters that the encoding lacks. */
  readonly #entities: ReadonlyMap<number, string> | undefined;

  constructor({ values }: OutputParameters, dialect?: Dialect) {
    this.name = values.encoding ?? 'UTF-8';
    const isTolerant = dialect?.toleratesOddEncodings;
    if (dialect?.onlyNamesOutputEncoding) this.#encoder = undefined;
    else if (isTolerant && /^html$/i.test(this.name)) {
      this.#encoder = encoderFor('US-ASCII');
      this.#entities = new Map([...htmlEntities()].map(([name, code]) => [code, name]));
    } else if (!/^utf-?8$/i.test(this.name)) {
      this.#encoder = encoderFor(this.name);
      // An unknown encoding is tolerated only for plain text. Markup would declare an encoding that it is not written
      // in.
      if (!this.#encoder && !(isTolerant && values.method === 'text')) {
        fail('SESU0007', `the output encoding "${this.name}" is not supported`);
      }
    }
    const mark = values['byte-order-mark'];
    this.#hasMark = this.isUnicode && (mark ? mark === 'yes' : /^utf-?(16|32)$/i.test(this.name));
  }

  get isUnicode(): boolean {
    return this.#encoder?.unicode ?? true;
  }

  canEncode(code: number): boolean {
    return code < 0x80 || (this.#encoder?.canEncode(code) ?? true);
  }

  /** Turns UTF-8 into this encoding. A character that it lacks becomes a reference if `lenient`, or else is an error. */
  convert(write: WriteBytes, lenient: boolean): WriteBytes {
    const encoder = this.#encoder;
    if (!encoder && !this.#hasMark) return write;
    let carried: Uint8Array = new Uint8Array(0);
    let mark = this.#hasMark ? '\ufeff' : '';
    const encodable = (character: string): string => {
      const code = character.codePointAt(0) as number;
      if (this.canEncode(code)) return character;
      if (lenient) return `&${this.#entities?.get(code) ?? `#${code}`};`;
      return fail('SERE0008', `${this.name} has no way to write ${describeCharacter(code)} here`);
    };
    return (bytes) => {
      const chunk = carried.length > 0 ? concatBytes([carried, bytes]) : bytes;
      const end = wholeCharactersEnd(chunk);
      const text = mark + decodeUtf8(chunk, 0, end);
      carried = new Uint8Array(chunk.subarray(end));
      mark = '';
      if (!encoder) write(encodeUtf8(text));
      else write(encoder.encode(encoder.unicode ? text : text.replace(/[\u{80}-\u{10ffff}]/gu, encodable)));
    };
  }
}
