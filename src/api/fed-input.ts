import { concatBytes } from '../bytes/arrays.ts';
import { encodeUtf8 } from '../bytes/utf8.ts';
import { Code, fail } from '../diagnostics/error.ts';
import type { ClientServices } from '../driver/threads/remote-jobs.ts';
import type { Content } from './types.ts';

/** So much is read ahead. A small input is then whole by the time that a queued job gets its worker. */
const READ_AHEAD_BYTES = 1 << 15;

/** A Node stream, which can also fail or hold a file while nobody is reading it. */
interface Emitting {
  on?(event: 'error', listener: (error: unknown) => void): unknown;
  destroy?(): unknown;
}

export function isIterable(input: unknown): input is AsyncIterable<Content> {
  return Symbol.asyncIterator in Object(input);
}

/** An input that arrives in chunks, on its way to a worker. */
export class FedInput {
  /** Is aborted with the input's own error, if it has one. */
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

  /** Keeps a chunk on its way until enough are waiting. */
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

  /** Text has been decoded already, so that its encoding declaration means nothing. */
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

  /** Lets go of an input that has not been read to its end. */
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
