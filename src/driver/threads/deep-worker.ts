import { type Transferable, Worker } from 'node:worker_threads';
import { machineMemory } from '../../host/memory.ts';
import { launch } from '../../host/parts/launch.ts';

/** Room for some hundreds of thousands of nested calls, yet little enough that endless recursion soon fills it. */
const STACK_MEGABYTES = 64;
/** Less address space than V8 would reserve for machine code, so that a worker also starts under `ulimit -v`. */
const CODE_MEGABYTES = 96;

/** Starts the program on a thread with a deep stack, and no heap limit but the machine's. */
export function startDeepWorker(data: unknown, transferList: Transferable[] = []): Worker {
  const resourceLimits = {
    stackSizeMb: STACK_MEGABYTES,
    codeRangeSizeMb: CODE_MEGABYTES,
    maxOldGenerationSizeMb: machineMemory() / 2 ** 20,
  };
  const options = { transferList, resourceLimits, execArgv: [] };
  const { worker } = launch();
  if ('file' in worker) return new Worker(worker.file, { ...options, workerData: { data } });
  return new Worker(worker.script, { ...options, eval: true, workerData: { data, parts: worker.parts } });
}
