// Decides when the WebAssembly kernel is used. A host must install it, and it is loaded only once there is enough input
// to repay the time that loading takes.
import type { KernelPool } from './batch-reader.ts';

/** The parser reads this much in about the time that loading the kernel takes. */
const BYTES_BEFORE_LOADING = 1 << 15;
/**
 * The kernel does not help with a shorter document: most of its names are new, and each new one costs a call to the
 * host.
 */
const LEAST_DOCUMENT = 1 << 11;

let load: (() => KernelPool) | undefined;
let pool: KernelPool | undefined;
let bytesBeforeLoading = 0;
let leastDocument = 0;

/**
 * With `isEager`, even the smallest documents are read by the kernel. Without `loadPool`, the parser reads everything.
 */
export function installKernel(loadPool: (() => KernelPool) | undefined, isEager = false): void {
  load = loadPool;
  pool = undefined;
  bytesBeforeLoading = isEager ? 0 : BYTES_BEFORE_LOADING;
  leastDocument = isEager ? 0 : LEAST_DOCUMENT;
}

/** How long a document must be for the kernel to read it. */
export function kernelThreshold(): number {
  return load ? Math.max(leastDocument, bytesBeforeLoading) : Number.POSITIVE_INFINITY;
}

/** Counts a finished document towards the threshold, so that many small documents also get the kernel loaded. */
export function noteBytesRead(count: number): void {
  bytesBeforeLoading -= count;
}

/** Undefined where WebAssembly is missing or forbidden, has no vector instructions, or cannot get its memory. */
export function withKernel<T>(start: (pool: KernelPool) => T): T | undefined {
  try {
    pool ??= load?.();
    return pool && start(pool);
  } catch {
    if (!pool) load = undefined;
    return undefined;
  }
}
