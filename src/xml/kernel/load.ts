// Only a bundle that names this module gets the kernel. scripts/kernel.mjs makes binary.json from kernel/.
import { KernelPool } from './batch-reader.ts';

export function loadKernel(): KernelPool {
  // The platform parses a list of numbers at once, while decoding base 64 would first have to be warmed up.
  const { bytes }: { bytes: string } = require('./binary.json');
  return new KernelPool(Uint8Array.from(JSON.parse(bytes)));
}
