import { allocateBytes, enlarged } from '../bytes/arrays.ts';
import { decodeUtf8, writeCodePoint, writeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';

const MOST_BYTES = 2 ** 32 - 1;
const PAGE_BITS = 11;
/** Keeping the pages of a larger store as strings would take more memory than it is worth. */
const MOST_PAGED_BYTES = 8 << 20;

/** A growing run of UTF-8 text. The parser copies character data here, and nodes are ranges of it. */
export class ByteStore {
  bytes: Uint8Array;
  length = 0;
  /** In a finished store, the pages that have been read. One that is not all ASCII is the empty string. */
  #pages: (string | undefined)[] | undefined = undefined;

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

  /** Promises that the bytes so far will not change, which lets `text` decode a page of them at a time. */
  finish(): void {
    if (this.length <= MOST_PAGED_BYTES) this.#pages = new Array((this.length >> PAGE_BITS) + 1);
  }

  /** Cutting a piece from a string is several times as fast as decoding it. */
  text(start: number, end: number): string {
    const pages = this.#pages;
    if (pages !== undefined) {
      const index = start >> PAGE_BITS;
      const base = index << PAGE_BITS;
      pages[index] ??= this.#asciiPage(base);
      const page = pages[index];
      if (end - base <= page.length) return page.substring(start - base, end - base);
    }
    return decodeUtf8(this.bytes, start, end);
  }

  #asciiPage(start: number): string {
    const end = Math.min(start + (1 << PAGE_BITS), this.length);
    const page = decodeUtf8(this.bytes, start, end);
    return page.length === end - start ? page : '';
  }

  #grow(needed: number): void {
    if (needed > MOST_BYTES) fail(Code.LimitExceeded, 'the document holds more than 4 GB of text');
    this.bytes = enlarged(this.bytes, this.length, Math.min(MOST_BYTES, Math.max(needed, this.bytes.length * 2)));
  }
}
