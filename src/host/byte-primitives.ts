import { isUtf8 } from 'node:buffer';
import { installPrimitives } from '../bytes/primitives.ts';
import { installKernel } from '../xml/kernel/installation.ts';

/** The same memory as a Buffer. What the core has allocated is one already. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Hands the core the reader's kernel, and Node's operations on bytes. A Buffer also searches faster than a plain array. */
export function installNodePrimitives(): void {
  installPrimitives({
    allocate: (size) => Buffer.allocUnsafeSlow(size),
    encode: (text) => Buffer.from(text),
    encodeInto: (text, bytes, at) => asBuffer(bytes).write(text, at),
    decode: (bytes, start, end) => asBuffer(bytes).toString(undefined, start, end),
    isUtf8,
    compare: Buffer.compare,
  });
  installKernel(() => {
    const { loadKernel }: typeof import('../xml/kernel/load.ts') = require('../xml/kernel/load.ts');
    return loadKernel();
  });
}
