import { Code, fail } from '../diagnostics/error.ts';

const MOST_BYTES = 2 ** 32 - 1;
/** Up to this length, a string is quicker to make in JavaScript than through a call into Node. */
const SHORT = 12;

/** A growing run of UTF-8 text. The parser copies character data here, and nodes are ranges of it. */
export class ByteStore {
  bytes: Buffer;
  length = 0;

  constructor(capacity: number) {
    this.bytes = Buffer.allocUnsafeSlow(Math.min(capacity, MOST_BYTES));
  }

  /** Makes room for `count` more bytes, and returns the array to write them to. */
  reserve(count: number): Buffer {
    if (this.length + count > this.bytes.length) this.#grow(this.length + count);
    return this.bytes;
  }

  append(text: string): void {
    this.length += this.reserve(text.length * 3).write(text, this.length);
  }

  /** Most runs are short, and a loop is quicker for those than a call into Node. */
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
    const bytes = this.reserve(4);
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[this.length++] = (0xff80 >> following) | (code >> (6 * following));
    for (let i = following - 1; i >= 0; i--) bytes[this.length++] = 0x80 | ((code >> (6 * i)) & 0x3f);
  }

  #grow(needed: number): void {
    if (needed > MOST_BYTES) fail(Code.LimitExceeded, 'the document holds more than 4 GB of text');
    const larger = Buffer.allocUnsafeSlow(Math.min(MOST_BYTES, Math.max(needed, this.bytes.length * 2)));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}

export function decodeUtf8(bytes: Buffer, start: number, end: number): string {
  if (end - start > SHORT) return bytes.toString('utf8', start, end);
  let text = '';
  let bits = 0;
  let i = start;
  for (; i + 4 <= end; i += 4) {
    bits |= bytes[i] | bytes[i + 1] | bytes[i + 2] | bytes[i + 3];
    text += String.fromCharCode(bytes[i], bytes[i + 1], bytes[i + 2], bytes[i + 3]);
  }
  for (; i < end; i++) {
    bits |= bytes[i];
    text += String.fromCharCode(bytes[i]);
  }
  return bits < 0x80 ? text : bytes.toString('utf8', start, end);
}
