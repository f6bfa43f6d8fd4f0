import { type ByteSource, peek } from '../xml/byte-source.ts';
import { unreadable } from './file-source.ts';

/** What lies under Node's zlib streams. It is the only way to unpack piece by piece without an event loop. */
interface Engine {
  readonly _handle: {
    writeSync(
      flush: number,
      input: Buffer,
      start: number,
      length: number,
      out: Uint8Array,
      at: number,
      room: number,
    ): void;
    onerror: (message: string) => void;
  };
  /** How much of the output and of the input is left after a write. */
  readonly _writeState: Uint32Array;
  close(): void;
}

function gunzipped(source: ByteSource, name: string): ByteSource {
  const { createGunzip, constants }: typeof import('node:zlib') = require('node:zlib');
  const engine = createGunzip() as unknown as Engine;
  const packed = Buffer.allocUnsafe(1 << 16);
  let start = 0;
  let end = 0;
  let flush = constants.Z_SYNC_FLUSH;
  let failure: string | undefined;
  engine._handle.onerror = (message) => {
    failure = message;
  };
  return {
    read(into, offset, length) {
      const room = Math.min(length, 1 << 30);
      for (;;) {
        engine._handle.writeSync(flush, packed, start, end - start, into, offset, room);
        if (failure) throw unreadable(name, `its gzip data is damaged (${failure})`);
        const [roomLeft, packedLeft] = engine._writeState;
        start = end - packedLeft;
        if (roomLeft < room || flush === constants.Z_FINISH) return room - roomLeft;
        start = 0;
        end = source.read(packed, 0, packed.length);
        if (end === 0) flush = constants.Z_FINISH;
      }
    },
    close() {
      engine.close();
      source.close?.();
    },
  };
}

function sniffed(source: ByteSource, name: string): ByteSource {
  const [head, whole] = peek(source, ({ length }) => length >= 2);
  return head[0] === 0x1f && head[1] === 0x8b ? gunzipped(whole, name) : whole;
}

/** Unpacks a source as it is read, if it begins as gzip does. A pipe is not touched before the first read. */
export function unpacked(source: ByteSource, name: string): ByteSource {
  if (source.size !== undefined) return sniffed(source, name);
  let actual: ByteSource | undefined;
  return {
    read(into, offset, length) {
      actual ??= sniffed(source, name);
      return actual.read(into, offset, length);
    },
    close: () => (actual ?? source).close?.(),
  };
}
