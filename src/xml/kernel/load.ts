// Only a bundle that names this module gets the kernel. scripts/kernel.mjs makes binary.json from kernel/.
import { KernelPool } from './batch-reader.ts';

export function loadKernel(): KernelPool {
  // The bytes are a JSON list because `JSON.parse` is native and fast at once. Our base 64 decoder would start
  // unoptimized.
  const { bytes }: { bytes: string } = require('./binary.json');
  return new KernelPool(Uint8Array.from(JSON.parse(bytes)));
}
