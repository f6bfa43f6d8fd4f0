import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Arguments, usageError } from './arguments.ts';
import { conclude } from './conclusion.ts';
import { Status } from './exit-status.ts';
import { isReadOnce, stampOf, statOfPath } from './file-names.ts';
import { makePlan } from './plan.ts';
import { supervise } from './supervisor.ts';
import { Terminal } from './terminal.ts';

/** Polling sees what file events miss: editors that save by renaming, links, network and container mounts. */
const POLL_MILLISECONDS = 100;

function stamp(file: string): string {
  const stats = statOfPath(file);
  return stats ? stampOf(stats) : '';
}

/** Waits until one of the files changes, unless one has changed since the run started, and then until all is calm. */
async function change(files: readonly string[], started: number): Promise<void> {
  const stamps = (): string => files.map(stamp).join();
  let seen = stamps();
  const changedDuringRun = files.some((file) => {
    const time = statOfPath(file)?.ctimeMs ?? 0;
    return time > started && time <= Date.now();
  });
  while (!changedDuringRun && stamps() === seen) await sleep(POLL_MILLISECONDS);
  do {
    seen = stamps();
    await sleep(POLL_MILLISECONDS / 2);
  } while (stamps() !== seen);
}

/** Runs the command, and again whenever a file that it read or missed changes. Only a signal ends it. */
export async function watch(words: readonly string[], args: Arguments): Promise<never> {
  const named = [...args.files, ...args.values('files-from')];
  if (named.some(isReadOnce)) throw usageError('--watch cannot read standard input or a pipe again');
  for (;;) {
    const started = Date.now();
    const terminal = new Terminal(args);
    const plan = makePlan(words, args);
    const outcomes = await supervise(plan, args, terminal);
    const status = conclude(outcomes, plan.inputs, args, terminal);
    const written = new Set(outcomes.flatMap(({ writes }) => writes));
    const files = new Set(outcomes.flatMap(({ reads, missing }) => [...reads, ...missing]));
    for (const name of named) files.add(resolve(name));
    const watched = [...files].filter((file) => !written.has(file));
    const verdict = status === Status.Success ? `done in ${Date.now() - started} ms` : 'failed';
    if (!args.has('quiet')) terminal.message(`${verdict}; watching for changes`);
    await change(watched, started);
  }
}
