import { parentPort, workerData } from 'node:worker_threads';
import { Journal } from '../host/journal.ts';
import { SubsetCache } from '../xml/dtd/subset-cache.ts';
import { parseArguments } from './arguments.ts';
import type { Plan } from './plan.ts';
import { Counters } from './progress.ts';
import type { Outcome, Thread } from './session.ts';
import { Terminal } from './terminal.ts';
import { work } from './work.ts';

export interface Assignment {
  readonly plan: Plan;
  readonly journal: SharedArrayBuffer;
  readonly counters: SharedArrayBuffer;
  /** How many texts an attempt on the main thread has already printed. */
  readonly alreadyWritten: number;
  readonly showsProgress: boolean;
  /** Whether other workers wait for this one's program. */
  readonly sharesProgram: boolean;
  readonly program?: Uint8Array;
}

export type Report = { readonly outcome: Outcome } | { readonly program: Uint8Array };

export function runWorker(): void {
  const { plan, alreadyWritten, showsProgress, sharesProgram, program, ...shared }: Assignment = workerData;
  const args = parseArguments(plan.words);
  const counters = new Counters(shared.counters);
  const terminal = new Terminal(args, alreadyWritten);
  terminal.sharesLine = showsProgress;
  const thread: Thread = {
    journal: new Journal(shared.journal),
    subsets: new SubsetCache(),
    outlet: (host) => host,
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
