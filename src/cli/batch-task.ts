/** What the main thread sends to each worker of the command. */
import type { Caller } from '../driver/threads/protocol.ts';
import { serveTasks } from '../driver/threads/serve.ts';
import { Transcript } from '../driver/transcript.ts';
import type { Host } from '../host/host.ts';
import { Journal } from '../host/journal.ts';
import { launch } from '../host/parts/launch.ts';
import { runBatch, type WorkImage } from './batch.ts';
import type { Handover } from './first-attempt.ts';
import { parseArguments } from './options/arguments.ts';
import { subsetCache } from './options/requests.ts';
import { keepsCode, type Plan } from './plan.ts';
import type { Outcome, Outlet, Seat } from './session.ts';
import { Counters } from './terminal/progress.ts';
import { Terminal } from './terminal/terminal.ts';

export interface Assignment extends Omit<Handover, 'outcomes'> {
  readonly plan: Plan;
  readonly journal: SharedArrayBuffer;
  readonly counters: SharedArrayBuffer;
  readonly showsProgress: boolean;
  /** Whether other workers wait for this one to have compiled the stylesheet. */
  readonly leads: boolean;
}

export interface BatchServices {
  ready(image: WorkImage | undefined): void;
  done(outcome: Outcome): void;
}

/** An outlet that drops the first `count` bytes of standard output, which the first attempt has already printed. */
function skipping(count: number, host: Host): Outlet {
  let left = count;
  return {
    createOutput(path) {
      const writer = host.createOutput(path);
      const write = (bytes: Uint8Array): void => {
        const fresh = bytes.subarray(left);
        left = Math.max(0, left - bytes.length);
        writer.write(fresh);
      };
      return path === '-' ? { write, close: () => writer.close() } : writer;
    },
    createResult: (uri) => host.createResult(uri),
    commit: () => host.commit(),
    abort: () => host.abort(),
  };
}

function batch(assignment: Assignment, caller: Caller<BatchServices>): void {
  const { plan, image, deeds, printedBytes, showsProgress, leads } = assignment;
  const args = parseArguments(plan.words);
  const counters = new Counters(assignment.counters);
  const terminal = new Terminal(args);
  terminal.transcript = Transcript.repeating(deeds);
  terminal.sharesLine = showsProgress;
  const seat: Seat = {
    canRepeat: false,
    hostOptions: { journal: new Journal(assignment.journal), subsets: subsetCache(args) },
    outlet: (host) => (printedBytes > 0 ? skipping(printedBytes, host) : host),
    observe: (resource, role) => (role === 'input' && showsProgress ? counters.metered(resource) : resource),
  };
  runBatch(
    { plan, args, terminal, seat },
    {
      image,
      ready: ({ stylesheet, rules }) => leads && caller.tell('ready', (stylesheet ?? rules)?.image()),
      next: () => counters.takeInput(),
      done: (outcome) => caller.tell('done', outcome),
    },
  );
  if (keepsCode(args)) launch().keepCode?.();
}

export function serveBatches(): void {
  serveTasks({ batch });
}
