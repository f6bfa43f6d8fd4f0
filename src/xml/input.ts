import { Code, XsltError } from '../diagnostics/error.ts';
import type { ByteSource } from './byte-source.ts';

const WINDOW = 1 << 16;

/**
 * A moving window on an entity's UTF-8. A zero byte, which XML forbids, stands at `end`, so scanning loops need no
 * bounds check: a token that meets it is scanned again after `refill`.
 */
export class Input {
  bytes: Buffer;
  position = 0;
  end = 0;
  /** How many bytes have left the window. */
  discarded = 0;
  #discardedLines = 0;

  constructor(
    readonly uri: string,
    private readonly source: ByteSource,
  ) {
    this.bytes = Buffer.allocUnsafeSlow(Math.min(WINDOW, (source.size ?? WINDOW) + 64));
    this.bytes[0] = 0;
  }

  /** Drops what lies before `position` and reads on. False at the end of the entity. */
  refill(): boolean {
    const kept = this.end - this.position;
    this.#discardedLines += this.#linesBefore(this.position);
    this.discarded += this.position;
    const target = kept * 2 > this.bytes.length ? Buffer.allocUnsafeSlow(kept * 4) : this.bytes;
    this.bytes.copy(target, 0, this.position, this.end);
    this.bytes = target;
    this.position = 0;
    const count = this.source.read(target, kept, target.length - kept - 1);
    this.end = kept + count;
    target[this.end] = 0;
    return count > 0;
  }

  startsWith(ascii: string): boolean {
    while (this.end - this.position < ascii.length) if (!this.refill()) return false;
    return this.bytes.toString('latin1', this.position, this.position + ascii.length) === ascii;
  }

  /** Consumes the text up to and including `delimiter`, and returns what came before it. */
  readUntil(delimiter: string): string {
    for (;;) {
      const found = this.bytes.subarray(0, this.end).indexOf(delimiter, this.position);
      if (found >= 0) {
        const text = this.bytes.toString('utf8', this.position, found);
        this.position = found + delimiter.length;
        return text;
      }
      if (!this.refill()) throw this.error(`the document ends before the closing ${delimiter}`);
    }
  }

  error(message: string, at = this.position): XsltError {
    const lineStart = at === 0 ? 0 : this.bytes.lastIndexOf(10, at - 1) + 1;
    const line = this.#discardedLines + this.#linesBefore(at) + 1;
    const column = [...this.bytes.toString('utf8', lineStart, at)].length + 1;
    return new XsltError(Code.NotWellFormed, message, { uri: this.uri, line, column, length: 1 });
  }

  #linesBefore(end: number): number {
    const bytes = this.bytes;
    let lines = 0;
    for (let i = 0; i < end; i++) if (bytes[i] === 10) lines++;
    return lines;
  }
}
