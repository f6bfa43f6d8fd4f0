import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { asXsltError, outOfMemory } from '../diagnostics/unexpected.ts';
import { machineMemory, startDeepWorker } from '../driver/threads/deep-worker.ts';
import { Journal } from '../host/journal.ts';
import type { Arguments } from './arguments.ts';
import { statusOf } from './exit-status.ts';
import { isReadOnce } from './file-names.ts';
import { type Plan, wantsReport } from './plan.ts';
import { Counters } from './progress.ts';
import { NOTHING_PRINTED, type Outcome } from './session.ts';
import { onSignal } from './signals.ts';
import { CLEAR_LINE, isTerminal, type Terminal } from './terminal.ts';
import type { Assignment, Report } from './worker.ts';

const TICK_MILLISECONDS = 250;
/** Past this share of the machine's memory we stop with a message, before the system stops us with none. */
const MOST_MEMORY = 0.9;

/** Results on standard output, counts that are summed and a stylesheet from a pipe need a single thread. */
function threadCount({ stylesheet = '-', inputs }: Plan, args: Arguments): number {
  const programs = [stylesheet, ...args.values('package')];
  if (!args.has('out-dir') || wantsReport(args) || programs.some(isReadOnce)) return 1;
  return Math.min(inputs.length, Number(args.value('jobs') ?? availableParallelism()));
}

function showsProgress(args: Arguments): boolean {
  const printsResult = !args.has('output') && !args.has('out-dir') && isTerminal(1);
  const isPretty = (args.value('diagnostics') ?? 'pretty') === 'pretty' && process.env.TERM !== 'dumb';
  return isPretty && !printsResult && !args.has('quiet') && isTerminal(2);
}

/** Has workers carry out a plan, while the main thread stays free to heed signals, memory and the terminal. */
export function supervise(
  plan: Plan,
  args: Arguments,
  terminal: Terminal,
  printed = NOTHING_PRINTED,
): Promise<Outcome[]> {
  const journal = new Journal();
  const counters = new Counters();
  const outcomes: Outcome[] = [];
  const running = new Set<Worker>();
  const memory = machineMemory();
  const threads = threadCount(plan, args);
  const assignment: Assignment = {
    plan,
    journal: journal.memory,
    counters: counters.memory,
    printed,
    showsProgress: showsProgress(args),
    sharesProgram: threads > 1,
  };
  const draw = (line: string): void => {
    if (assignment.showsProgress) terminal.write(CLEAR_LINE + line);
  };
  const abandon = (): void => {
    journal.abandon();
    draw('');
  };
  const stopListening = onSignal(abandon);
  const giveUp = (thrown: unknown): void => {
    abandon();
    const error = asXsltError(thrown);
    terminal.fail(error);
    process.exit(statusOf(error));
  };
  const timer = setInterval(() => {
    if (process.memoryUsage.rss() > memory * MOST_MEMORY) giveUp(outOfMemory());
    draw(counters.progressLine(outcomes.filter(({ phase }) => phase === 'transform').length, plan.inputs.length));
  }, TICK_MILLISECONDS);

  return new Promise((resolve) => {
    function start(own: Assignment): void {
      const worker = startDeepWorker(own);
      running.add(worker);
      worker.on('message', (report: Report) => {
        if ('outcome' in report) outcomes.push(report.outcome);
        else for (let count = 1; count < threads; count++) start({ ...assignment, ...report, sharesProgram: false });
      });
      worker.on('error', giveUp);
      worker.on('exit', () => {
        running.delete(worker);
        if (running.size > 0) return;
        clearInterval(timer);
        stopListening();
        draw('');
        resolve(outcomes);
      });
    }
    start(assignment);
  });
}
