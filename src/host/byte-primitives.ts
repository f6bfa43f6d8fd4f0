import { isUtf8 } from 'node:buffer';
import { installPrimitives } from '../bytes/primitives.ts';

/** The same memory as a Buffer. What the core has allocated is one already. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Hands the core Node's operations on bytes. A Buffer also searches much faster than a plain array does. */
export function installNodePrimitives(): void {
  installPrimitives({
    allocate: (size) => Buffer.allocUnsafeSlow(size),
    encode: (text) => Buffer.from(text),
    encodeInto: (text, bytes, at) => asBuffer(bytes).write(text, at),
    decode: (bytes, start, end) => asBuffer(bytes).toString('utf8', start, end),
    isUtf8,
    compare: Buffer.compare,
  });
}
