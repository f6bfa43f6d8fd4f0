/** Where a document's bytes come from. A read may block, and may end anywhere, even inside a character. */
export interface ByteSource {
  /** Fills part of `into` and returns how many bytes it wrote; 0 only at the end. */
  read(into: Uint8Array, offset: number, length: number): number;
  /** The total, where it is known, so that arrays can be sized once. */
  readonly size?: number;
  close?(): void;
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

export function readAll(source: ByteSource): Buffer {
  let bytes = Buffer.allocUnsafe((source.size ?? 0) + 4096);
  let length = 0;
  for (;;) {
    if (bytes.length - length < 1024) bytes = Buffer.concat([bytes], bytes.length * 2);
    const count = source.read(bytes, length, bytes.length - length);
    if (count === 0) break;
    length += count;
  }
  source.close?.();
  return bytes.subarray(0, length);
}
