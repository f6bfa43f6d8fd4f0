import { allocateBytes, enlarged } from '../bytes/arrays.ts';
import { writeCodePoint, writeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';

const MOST_BYTES = 2 ** 32 - 1;

/** A growing run of UTF-8 text. The parser copies character data here, and nodes are ranges of it. */
export class ByteStore {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    this.bytes = allocateBytes(Math.min(capacity, MOST_BYTES));
  }

  /** Makes room for `count` more bytes, and returns the array to write them to. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.#grow(this.length + count);
    return this.bytes;
  }

  append(text: string): void {
    this.length = writeUtf8(text, this.reserve(text.length * 3), this.length);
  }

  /** Most runs are short, and a loop is quicker for those than a call into the platform. */
  appendBytes(source: Uint8Array, start: number, count: number): void {
    const bytes = this.reserve(count);
    const at = this.length;
    for (let i = 0; i < count; i++) bytes[at + i] = source[start + i];
    this.length = at + count;
  }

  appendCharacter(code: number): void {
    if (code < 0x80) {
      this.reserve(1)[this.length++] = code;
      return;
    }
    this.length = writeCodePoint(code, this.reserve(4), this.length);
  }

  #grow(needed: number): void {
    if (needed > MOST_BYTES) fail(Code.LimitExceeded, 'the document holds more than 4 GB of text');
    this.bytes = enlarged(this.bytes, this.length, Math.min(MOST_BYTES, Math.max(needed, this.bytes.length * 2)));
  }
}
