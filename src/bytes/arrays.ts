// Under Node these arrays are Buffers, whose `slice` does not copy. Use `copyBytes` to get a copy on every platform.
import { primitives } from './primitives.ts';

/** The new array is not zeroed: it may hold any bytes. */
export function allocateBytes(size: number): Uint8Array {
  return primitives().allocate(size);
}

/** A larger array that begins with the first `length` bytes of this one. */
export function enlarged(bytes: Uint8Array, length: number, size: number): Uint8Array {
  const larger = allocateBytes(size);
  larger.set(bytes.subarray(0, length));
  return larger;
}

export function copyBytes(bytes: Uint8Array): Uint8Array {
  return enlarged(bytes, bytes.length, bytes.length);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = allocateBytes(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Compares in lexicographic order, and returns a negative number, zero or a positive number. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  return primitives().compare(a, b);
}
