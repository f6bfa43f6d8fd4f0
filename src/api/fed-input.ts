import { concatBytes } from '../bytes/arrays.ts';
import { encodeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import type { ClientServices } from '../driver/threads/remote-jobs.ts';
import type { Content } from './types.ts';

/**
 * How many bytes are read before a worker asks for them. A small input is then complete, and its size is known, by the
 * time that a queued job gets its worker.
 */
const READ_AHEAD_BYTES = 1 << 15;

/**
 * The methods of a Node stream that matter here. A stream can fail, or keep a file open, while nobody is reading it.
 */
interface Emitting {
  on?(event: 'error', listener: (error: unknown) => void): unknown;
  destroy?(): unknown;
}

export function isIterable(input: unknown): input is AsyncIterable<Content> {
  return Symbol.asyncIterator in Object(input);
}

/** Buffers an input that arrives in chunks (a stream or another async iterable) until the worker asks for its bytes. */
export class FedInput {
  /** Aborted when the input itself fails, with the input's error as the reason. */
  readonly failure = new AbortController();
  #iterator: AsyncIterator<Content> | undefined;
  #chunks: Uint8Array[] = [];
  #length = 0;
  #hasEnded = false;
  #isText: boolean | undefined;
  /** The first half of a surrogate pair that ended the last chunk. */
  #halfPair = '';
  #reading: Promise<void> | undefined;

  constructor(private readonly input: AsyncIterable<Content> & Emitting) {
    input.on?.('error', (error) => this.failure.abort(error));
  }

  /** Reads chunks in the background, one at a time, until `READ_AHEAD_BYTES` are buffered or the input ends. */
  readAhead(): void {
    if (this.#reading || this.#hasEnded || this.#length >= READ_AHEAD_BYTES) return;
    this.#reading = this.#readChunk().then(
      () => {
        this.#reading = undefined;
        this.readAhead();
      },
      (error) => {
        this.#hasEnded = true;
        this.failure.abort(error);
      },
    );
  }

  /**
   * Waits for the first chunk. Chunks that are strings are passed on as UTF-8, whatever encoding the document declares.
   */
  async open(): Promise<ReturnType<ClientServices['openFed']>> {
    await this.#arrival();
    return { size: this.#hasEnded ? this.#length : undefined, encoding: this.#isText ? 'UTF-8' : undefined };
  }

  async read(): Promise<Uint8Array | undefined> {
    await this.#arrival();
    const bytes = this.#length > 0 ? concatBytes(this.#chunks) : undefined;
    this.#chunks = [];
    this.#length = 0;
    this.readAhead();
    return bytes;
  }

  /** Closes an input that has not been read to its end. */
  release(): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#iterator?.return?.().catch(() => {});
    this.input.destroy?.();
  }

  async #arrival(): Promise<void> {
    this.readAhead();
    while (this.#length === 0 && !this.#hasEnded) await this.#reading;
  }

  async #readChunk(): Promise<void> {
    this.#iterator ??= this.input[Symbol.asyncIterator]();
    const { done, value } = await this.#iterator.next();
    const bytes = done ? encodeUtf8(this.#halfPair) : this.#bytesOf(value);
    this.#chunks.push(bytes);
    this.#length += bytes.length;
    this.#hasEnded ||= done === true;
  }

  /** The bytes are copied, since whoever gave them may use the array again for the next chunk. */
  #bytesOf(chunk: Content): Uint8Array {
    const isText = typeof chunk === 'string';
    if (!isText && !ArrayBuffer.isView(chunk)) fail(Code.Usage, 'the chunks of an input must be strings or bytes');
    if (chunk.length > 0) this.#isText ??= isText;
    if (!isText) return new Uint8Array(chunk);
    const text = this.#halfPair + chunk;
    this.#halfPair = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : '';
    return encodeUtf8(text.slice(0, text.length - this.#halfPair.length));
  }
}
