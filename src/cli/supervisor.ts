import { availableParallelism } from 'node:os';
import { asXsltError, outOfMemory } from '../diagnostics/unexpected.ts';
import type { Provided } from '../driver/threads/protocol.ts';
import { Thread } from '../driver/threads/thread.ts';
import { Journal } from '../host/journal.ts';
import { isMachineFull } from '../host/memory.ts';
import type { Assignment, BatchServices } from './batch-task.ts';
import { statusOf } from './exit-status.ts';
import { NO_ATTEMPT } from './first-attempt.ts';
import type { Arguments } from './options/arguments.ts';
import { type Plan, wantsReport } from './plan.ts';
import type { Outcome } from './session.ts';
import { Counters } from './terminal/progress.ts';
import { onSignal } from './terminal/signals.ts';
import { CLEAR_LINE, isTerminal, type Terminal } from './terminal/terminal.ts';

const TICK_MILLISECONDS = 250;

/**
 * How many workers to start. Results on standard output, and reports that sum counts over the inputs, allow only one.
 */
function threadCount({ inputs, onlyValidates }: Plan, args: Arguments): number {
  if (!(args.has('out-dir') || onlyValidates) || wantsReport(args) || args.value('svrl') === '-') return 1;
  return Math.min(inputs.length, Number(args.value('jobs') ?? availableParallelism()));
}

function showsProgress({ onlyValidates }: Plan, args: Arguments): boolean {
  const printsResult = !onlyValidates && !args.has('output') && !args.has('out-dir') && isTerminal(1);
  const isPretty = (args.value('diagnostics') ?? 'pretty') === 'pretty' && process.env.TERM !== 'dumb';
  return isPretty && !printsResult && !args.has('quiet') && isTerminal(2);
}

/** Carries out a plan on workers. The main thread stays free to handle signals, watch the memory and show progress. */
export async function supervise(
  plan: Plan,
  args: Arguments,
  terminal: Terminal,
  handover = NO_ATTEMPT,
): Promise<Outcome[]> {
  const journal = new Journal();
  const counters = new Counters();
  const outcomes = [...handover.outcomes];
  const count = threadCount(plan, args);
  const assignment: Assignment = {
    ...handover,
    plan,
    journal: journal.memory,
    counters: counters.memory,
    showsProgress: showsProgress(plan, args),
    leads: count > 1,
  };
  const draw = (line: string): void => {
    if (assignment.showsProgress) terminal.write(CLEAR_LINE + line);
  };
  const abandon = (): void => {
    journal.abandon();
    draw('');
  };
  const giveUp = (thrown: unknown): never => {
    abandon();
    const error = asXsltError(thrown);
    terminal.fail(error);
    return process.exit(statusOf(error));
  };
  const tick = (): void => {
    if (isMachineFull()) giveUp(outOfMemory());
    draw(counters.progressLine(outcomes.filter(({ phase }) => phase === 'transform').length, plan.inputs.length));
  };
  const followers: Promise<void>[] = [];
  const services: Provided<BatchServices> = {
    done: (outcome) => void outcomes.push(outcome),
    ready(image) {
      while (followers.length < count - 1) followers.push(start({ ...assignment, image, leads: false }));
    },
  };
  const start = async (data: Assignment): Promise<void> => {
    const thread = new Thread();
    await thread.run({ task: 'batch', data }, services).catch(giveUp);
    thread.terminate();
  };

  const stopListening = onSignal(abandon);
  const timer = setInterval(tick, TICK_MILLISECONDS);
  await start(assignment);
  await Promise.all(followers);
  clearInterval(timer);
  stopListening();
  draw('');
  return outcomes;
}
