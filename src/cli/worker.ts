import { parentPort, workerData } from 'node:worker_threads';
import type { Host } from '../host/host.ts';
import { Journal } from '../host/journal.ts';
import { SubsetCache } from '../xml/dtd/subset-cache.ts';
import { parseArguments } from './arguments.ts';
import type { Plan } from './plan.ts';
import { Counters } from './progress.ts';
import type { Outcome, Outlet, Printed, Thread } from './session.ts';
import { Terminal } from './terminal.ts';
import { work } from './work.ts';

export interface Assignment {
  readonly plan: Plan;
  readonly journal: SharedArrayBuffer;
  readonly counters: SharedArrayBuffer;
  readonly printed: Printed;
  readonly showsProgress: boolean;
  /** Whether other workers wait for this one's program. */
  readonly sharesProgram: boolean;
  readonly program?: Uint8Array;
}

export type Report = { readonly outcome: Outcome } | { readonly program: Uint8Array };

/** The host's outlet, but for the first bytes of standard output. */
function skipping(count: number, host: Host): Outlet {
  let left = count;
  return {
    createOutput(path) {
      const writer = host.createOutput(path);
      const write = (bytes: Uint8Array): void => {
        writer.write(bytes.subarray(left));
        left = Math.max(0, left - bytes.length);
      };
      return path === '-' ? { write, close: () => writer.close() } : writer;
    },
    createResult: (uri) => host.createResult(uri),
    commit: () => host.commit(),
    abort: () => host.abort(),
  };
}

export function runWorker(): void {
  const { plan, printed, showsProgress, sharesProgram, program, ...shared }: Assignment = workerData.data;
  const args = parseArguments(plan.words);
  const counters = new Counters(shared.counters);
  const terminal = new Terminal(args, printed.messages);
  terminal.sharesLine = showsProgress;
  const thread: Thread = {
    canGiveUp: false,
    journal: new Journal(shared.journal),
    subsets: new SubsetCache(),
    outlet: (host) => (printed.bytes > 0 ? skipping(printed.bytes, host) : host),
    open: (_, open, isInput) => (isInput && showsProgress ? counters.metered(open()) : open()),
    review() {},
  };
  const post = (report: Report): void => parentPort?.postMessage(report);
  work(
    { plan, args, terminal, thread },
    {
      program,
      next: () => counters.takeInput(),
      share: sharesProgram ? (frozen) => post({ program: frozen }) : undefined,
      done: (outcome) => post({ outcome }),
    },
  );
}
