import { allocateBytes, enlarged } from '../bytes/arrays.ts';

/** Where a document's bytes come from. A read may block, and may end anywhere, even inside a character. */
export interface ByteSource {
  /** Fills part of `into` and returns how many bytes it wrote; 0 only at the end. */
  read(into: Uint8Array, offset: number, length: number): number;
  /** The total, where it is known, so that arrays can be sized once. */
  readonly size?: number;
  close?(): void;
}

/** A copy of a source, which can be read any number of times. */
export interface Spool {
  open(): ByteSource;
  /** Frees the copy, as soon as every source that `open` returned has been closed. */
  release(): void;
}

export function sourceOfBytes(bytes: Uint8Array): ByteSource {
  let position = 0;
  return {
    size: bytes.length,
    read(into, offset, length) {
      const count = Math.min(length, bytes.length - position);
      into.set(bytes.subarray(position, position + count), offset);
      position += count;
      return count;
    },
  };
}

/** A source that draws on `nextChunk`, which may give empty chunks, and gives undefined at the end. */
export function sourceOfChunks(nextChunk: () => Uint8Array | undefined): ByteSource {
  let current = sourceOfBytes(new Uint8Array(0));
  return {
    read(into, offset, length) {
      for (;;) {
        const count = current.read(into, offset, length);
        if (count > 0) return count;
        const chunk = nextChunk();
        if (!chunk) return 0;
        current = sourceOfBytes(chunk);
      }
    },
  };
}

/**
 * Reads a source's first bytes until `isEnough` accepts them, up to a kilobyte. Returns those bytes, and a source that
 * starts from the beginning again.
 */
export function peek(
  source: ByteSource,
  isEnough: (head: Uint8Array) => boolean,
): [head: Uint8Array, whole: ByteSource] {
  const bytes = allocateBytes(1024);
  let length = 0;
  let ended = false;
  while (!ended && length < bytes.length && !isEnough(bytes.subarray(0, length))) {
    const count = source.read(bytes, length, bytes.length - length);
    ended = count === 0;
    length += count;
  }
  const head = bytes.subarray(0, length);
  const again = sourceOfBytes(head);
  const read: ByteSource['read'] = (into, offset, most) =>
    again.read(into, offset, most) || (ended ? 0 : source.read(into, offset, most));
  return [head, { size: source.size, read, close: () => source.close?.() }];
}

/** Reads a source to its end, and closes it. */
export function readAll(source: ByteSource): Uint8Array {
  let bytes = allocateBytes((source.size ?? 0) + 4096);
  let length = 0;
  try {
    for (;;) {
      if (bytes.length - length < 1024) bytes = enlarged(bytes, length, bytes.length * 2);
      const count = source.read(bytes, length, bytes.length - length);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
  } finally {
    source.close?.();
  }
}
