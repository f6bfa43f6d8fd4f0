// Only a bundle that names this module gets the kernel. scripts/kernel.mjs makes binary.json from kernel/.
import { fromBase64 } from '../../bytes/digits.ts';
import { KernelPool } from './batch-reader.ts';

export function loadKernel(): KernelPool {
  const { base64 }: { base64: string } = require('./binary.json');
  return new KernelPool(fromBase64(base64));
}
