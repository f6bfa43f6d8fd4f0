/**
 * A short run of bytes that is written often, such as a name, packed into 32-bit words so that it is copied quickly.
 */
export interface Words {
  /** The first byte is the lowest, and the last word is filled up with zeros. */
  readonly words: Int32Array;
  /** In bytes. */
  readonly length: number;
}

export function wordsOf(bytes: Uint8Array, length = bytes.length): Words {
  const words = new Int32Array((length + 3) >> 2);
  for (let i = 0; i < length; i++) words[i >> 2] |= bytes[i] << (8 * (i & 3));
  return { words, length };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
