// The kernel is there only where a host installs it, and is loaded only once it would pay.
import type { KernelPool } from './batch-reader.ts';

/** The parser reads this much in about the time that loading the kernel takes. */
const BYTES_BEFORE_LOADING = 1 << 15;
/** A shorter document is mostly the first use of each name, which the kernel must ask about. */
const LEAST_DOCUMENT = 1 << 11;

let load: (() => KernelPool) | undefined;
let pool: KernelPool | undefined;
let bytesBeforeLoading = 0;
let leastDocument = 0;

/** `isEager` has even the smallest documents read with it. With no way to load one, the parser reads all. */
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

/** Many small documents pay for the kernel as well as a large one does. */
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
