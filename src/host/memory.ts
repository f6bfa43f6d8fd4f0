import { outOfMemory } from '../diagnostics/unexpected.ts';

/** Past this share of the machine's memory we stop with a message, before the system stops us with none. */
const MOST_OF_MACHINE = 0.9;
/** A process smaller than this is not short of memory, so `node:os` and `node:v8` need not be loaded to check. */
const SMALL_PROCESS = 192 << 20;

/** Asking the system takes long enough to slow a small job, and no heap fills within this time. */
const MILLISECONDS_BETWEEN_LOOKS = 50;

let lastLook = 0;

/** The memory of the machine in bytes, or that of our container if it is less. */
export function machineMemory(): number {
  const { totalmem }: typeof import('node:os') = require('node:os');
  return Math.min(totalmem(), process.constrainedMemory?.() || Number.POSITIVE_INFINITY);
}

export function isMachineFull(): boolean {
  const used = process.memoryUsage.rss();
  return used > SMALL_PROCESS && used > machineMemory() * MOST_OF_MACHINE;
}

export function checkMachineMemory(): void {
  if (isMachineFull()) throw outOfMemory();
}

/**
 * Whether this thread's heap is so full that a job should move to a worker, whose heap can be as large as the machine.
 * V8 ends the whole process when the main thread's is full, and a single array that grows can take twice what it had.
 */
export function isHeapFilling(): boolean {
  const now = Date.now();
  if (Math.abs(now - lastLook) < MILLISECONDS_BETWEEN_LOOKS) return false;
  if (process.memoryUsage.rss() < SMALL_PROCESS) {
    lastLook = now;
    return false;
  }
  const { getHeapStatistics }: typeof import('node:v8') = require('node:v8');
  const { used_heap_size, heap_size_limit } = getHeapStatistics();
  checkMachineMemory();
  return used_heap_size > heap_size_limit / 3;
}
