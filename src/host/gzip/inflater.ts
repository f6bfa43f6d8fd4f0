import { type InflateRaw, inflateRawSync } from 'node:zlib';
import { AsyncThread, type Reply, type Service } from '../async-thread.ts';
import type { PackedInput } from './packed-input.ts';

const PATIENCE_MS = 600_000;

interface Piece {
  readonly packed: Uint8Array;
  readonly isFirst: boolean;
}

interface Inflated extends Reply {
  /** How many of the packed bytes were deflated data. Fewer than all means that the data has ended. */
  readonly used: number;
}

const inflating: Service<Piece, Inflated> = (load, free) => {
  const { createInflateRaw }: typeof import('node:zlib') = load('node:zlib');
  let stream: InflateRaw | undefined;
  /** The last part that zlib gave. It goes on filling the same buffer until that is full. */
  let latest: Buffer | undefined;
  return ({ packed, isFirst }) =>
    new Promise((resolve, reject) => {
      if (isFirst) stream = createInflateRaw({ chunkSize: 1 << 18 });
      const current = stream;
      if (!current) return resolve({ bytes: new Uint8Array(0), used: 0 });
      const before = current.bytesWritten;
      const parts: Buffer[] = [];
      current.removeAllListeners('data').removeAllListeners('error');
      current.on('data', (part) => parts.push(part)).on('error', reject);
      current.write(packed, (error) => {
        if (error) return reject(error);
        while (current.read() !== null);
        const used = current.bytesWritten - before;
        if (used < packed.length) stream = undefined;
        const bytes = Buffer.allocUnsafeSlow(parts.reduce((sum, { length }) => sum + length, 0));
        let at = 0;
        for (const part of parts) {
          at += part.copy(bytes, at);
          if (latest && latest.buffer !== part.buffer) free(latest);
          latest = part;
        }
        free(packed);
        resolve({ bytes, used });
      });
    });
};

/** Undefined if the deflated data does not end within these bytes. */
function inflatedAtOnce(packed: Uint8Array): Inflated | undefined {
  try {
    const result: unknown = inflateRawSync(packed, { info: true });
    const { buffer, engine } = result as { buffer: Uint8Array; engine: InflateRaw };
    return { bytes: buffer, used: engine.bytesWritten };
  } catch {
    return undefined;
  }
}

/** Unpacks deflated data. Node does so piece by piece only on an event loop, so long data goes to another thread. */
export class Inflater {
  #thread: AsyncThread<Piece, Inflated> | undefined;

  constructor(private readonly input: PackedInput) {}

  /** Each piece is valid until the next is asked for. Leaves the input at the first byte after the data. */
  *inflate(): Generator<Uint8Array> {
    const first = this.input.chunk();
    const whole = inflatedAtOnce(first);
    if (!whole) return yield* this.#inPieces(first);
    this.input.giveBack(first.subarray(whole.used));
    yield whole.bytes;
  }

  close(): void {
    this.#thread?.close();
  }

  *#inPieces(first: Uint8Array): Generator<Uint8Array> {
    const { input } = this;
    this.#thread ??= new AsyncThread(inflating);
    const thread = this.#thread;
    const sent: Uint8Array[] = [];
    const send = (packed: Uint8Array, isFirst = false): void => {
      sent.push(packed);
      thread.send({ packed, isFirst });
    };
    send(first, true);
    for (;;) {
      // The thread works ahead while the caller parses, unless that means waiting for a pipe.
      while (sent.length < (input.isReady ? 3 : 1)) send(input.chunk());
      const [packed] = sent.splice(0, 1);
      if (packed.length === 0) input.cutShort();
      const answer = thread.receive(PATIENCE_MS);
      if ('failure' in answer) throw input.damaged(answer.failure);
      yield answer.bytes;
      if (answer.used < packed.length) {
        for (const _ of sent) thread.receive(PATIENCE_MS);
        return input.giveBack(packed.subarray(answer.used), ...sent);
      }
      thread.free(packed);
      thread.free(answer.bytes);
    }
  }
}
