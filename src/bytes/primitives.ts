/** The operations on bytes that a platform may do faster than the standard globals. */
export interface BytePrimitives {
  /** Returns an array that shares its buffer with no other. It need not be zeroed. */
  allocate(size: number): Uint8Array;
  encode(text: string): Uint8Array;
  /** Writes a text's UTF-8, for which there must be room, and returns how many bytes that took. */
  encodeInto(text: string, bytes: Uint8Array, at: number): number;
  /** Keeps a byte order mark, and gives U+FFFD for what is malformed. */
  decode(bytes: Uint8Array, start: number, end: number): string;
  isUtf8(bytes: Uint8Array): boolean;
  compare(a: Uint8Array, b: Uint8Array): number;
}

function standardPrimitives(): BytePrimitives {
  const encoder = new TextEncoder();
  const lenient = new TextDecoder('utf-8', { ignoreBOM: true });
  const strict = new TextDecoder('utf-8', { fatal: true });
  return {
    allocate: (size) => new Uint8Array(size),
    encode: (text) => encoder.encode(text),
    encodeInto: (text, bytes, at) => encoder.encodeInto(text, bytes.subarray(at)).written,
    decode: (bytes, start, end) => lenient.decode(bytes.subarray(start, end)),
    isUtf8(bytes) {
      try {
        strict.decode(bytes);
        return true;
      } catch {
        return false;
      }
    },
    compare(a, b) {
      const shared = Math.min(a.length, b.length);
      for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
      return a.length - b.length;
    },
  };
}

let installed: BytePrimitives | undefined;

/**
 * The primitives that the host has installed, or else the standard ones, which are slow to set up and so are made
 * lazily.
 */
export function primitives(): BytePrimitives {
  installed ??= standardPrimitives();
  return installed;
}

export function installPrimitives(faster: BytePrimitives): void {
  installed = faster;
}
