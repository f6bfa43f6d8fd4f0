import { totalmem } from 'node:os';
import { join } from 'node:path';
import { type Transferable, Worker } from 'node:worker_threads';

/** The whole program's text, which the build of the single executable gives in place of entry files. */
declare const EXECUTABLE_SOURCE: string | undefined;

/** Room for some hundreds of thousands of nested calls, yet little enough that endless recursion soon fills it. */
const STACK_MEGABYTES = 64;
/** Less address space than V8 would reserve for machine code, so that a worker also starts under `ulimit -v`. */
const CODE_MEGABYTES = 96;

/** The bytes of the machine, or of the container that we are confined to. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
}

/** Starts one of the build's entry files on a thread with a deep stack, and no heap limit but the machine's. */
export function startDeepWorker(entry: string, workerData: unknown, transferList: Transferable[] = []): Worker {
  const resourceLimits = {
    stackSizeMb: STACK_MEGABYTES,
    codeRangeSizeMb: CODE_MEGABYTES,
    maxOldGenerationSizeMb: machineMemory() / 2 ** 20,
  };
  const options = { workerData, transferList, resourceLimits, execArgv: [], eval: EXECUTABLE_SOURCE !== undefined };
  return new Worker(EXECUTABLE_SOURCE ?? join(__dirname, entry), options);
}
