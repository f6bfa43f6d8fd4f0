import type { XsltError } from '../../diagnostics/error.ts';
import type { ByteSource } from '../../xml/byte-source.ts';
import { unreadable } from '../file-source.ts';

/** One chunk is unpacked at a time, and may grow a thousandfold. */
const CHUNK_BYTES = 1 << 16;

/** The bytes of a gzip file, in chunks that can be given back, since a member may end inside one. */
export class PackedInput {
  /** Whether a read returns at once. On a pipe it may block. */
  readonly isReady: boolean;
  readonly #returned: Uint8Array[] = [];

  constructor(
    private readonly source: ByteSource,
    private readonly name: string,
  ) {
    this.isReady = source.size !== undefined;
  }

  /** The next chunk, which is empty only at the end of the input. */
  chunk(): Uint8Array {
    const returned = this.#returned.shift();
    if (returned) return returned;
    const bytes = new Uint8Array(CHUNK_BYTES);
    return bytes.subarray(0, this.source.read(bytes, 0, bytes.length));
  }

  giveBack(...chunks: Uint8Array[]): void {
    this.#returned.unshift(...chunks.filter(({ length }) => length > 0));
  }

  byteIfAny(): number | undefined {
    const chunk = this.chunk();
    this.giveBack(chunk.subarray(1));
    return chunk[0];
  }

  /** An unsigned number, least significant byte first. */
  number(length: number): number {
    let value = 0;
    for (let i = 0; i < length; i++) value += (this.byteIfAny() ?? this.cutShort()) * 256 ** i;
    return value;
  }

  cutShort(): never {
    throw this.damaged('it is cut short');
  }

  damaged(reason: string): XsltError {
    return unreadable(this.name, `its gzip data is damaged (${reason})`);
  }
}
