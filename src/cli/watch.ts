import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { listFiles } from '../host/file-source.ts';
import { isReadOnce, stampOf, statOfPath } from '../host/file-status.ts';
import type { Listing } from '../host/host.ts';
import { realPath } from '../host/paths.ts';
import { conclude } from './conclusion.ts';
import { Status } from './exit-status.ts';
import { type Arguments, usageError } from './options/arguments.ts';
import { makePlan } from './plan.ts';
import type { Outcome } from './session.ts';
import { supervise } from './supervisor.ts';
import { Terminal } from './terminal/terminal.ts';

/** Polling sees what file events miss: editors that save by renaming, links, network and container mounts. */
const POLL_MILLISECONDS = 100;

function stamp(file: string): string {
  const stats = statOfPath(file);
  return stats ? stampOf(stats) : '';
}

/** What a run depends on. */
interface Watched {
  readonly files: readonly string[];
  /** The folders that it listed, each with the files that it found there. */
  readonly listings: readonly Listing[];
  /** The files that it wrote itself, which do not count as changes. */
  readonly own: ReadonlySet<string>;
}

function filesNow({ folder, recurse }: Listing): readonly string[] {
  try {
    return listFiles(folder, recurse);
  } catch {
    return [];
  }
}

/**
 * The files of the watched folders, as one string to compare. A folder's modification time would not do: it changes
 * with every result that is written there, and does not change with its subfolders.
 */
function contents({ listings, own }: Watched, filesOf: (listing: Listing) => readonly string[]): string {
  return listings.flatMap((listing) => filesOf(listing).filter((file) => !own.has(file))).join('\0');
}

/** Waits for a change, counting any that happened since the run `started`, and then until the files stop changing. */
async function change(watched: Watched, started: number): Promise<void> {
  const state = (): string => watched.files.map(stamp).join() + contents(watched, filesNow);
  let seen = state();
  const isStale =
    contents(watched, filesNow) !== contents(watched, ({ files }) => files) ||
    watched.files.some((file) => {
      const time = statOfPath(file)?.ctimeMs ?? 0;
      return time > started && time <= Date.now();
    });
  while (!isStale && state() === seen) await sleep(POLL_MILLISECONDS);
  do {
    seen = state();
    await sleep(POLL_MILLISECONDS / 2);
  } while (state() !== seen);
}

function watchedBy(outcomes: readonly Outcome[], named: readonly string[], args: Arguments): Watched {
  const listings = outcomes.flatMap((outcome) => outcome.listings);
  const reports = args.values('depfile').map((name) => resolve(name));
  const own = new Set(
    [...outcomes.flatMap(({ writes }) => writes), ...reports].flatMap((path) => [path, realPath(path)]),
  );
  const files = new Set([
    ...outcomes.flatMap(({ reads, missing }) => [...reads, ...missing]),
    ...named.map((name) => resolve(name)),
  ]);
  for (const path of [...own, ...listings.map(({ folder }) => folder)]) files.delete(path);
  return { files: [...files], listings, own };
}

/** Runs the command, and again whenever a file that it read or missed changes. Only a signal ends it. */
export async function watch(words: readonly string[], args: Arguments): Promise<never> {
  const named = [...args.files, ...args.values('files-from'), ...args.values('validate')];
  if (named.some(isReadOnce)) throw usageError('--watch cannot read standard input or a pipe again');
  for (;;) {
    const started = Date.now();
    const terminal = new Terminal(args);
    const plan = makePlan(words, args);
    const outcomes = await supervise(plan, args, terminal);
    const status = conclude(outcomes, plan, args, terminal);
    const verdict = status === Status.Success ? `done in ${Date.now() - started} ms` : 'failed';
    if (!args.has('quiet')) terminal.message(`${verdict}; watching for changes`);
    await change(watchedBy(outcomes, named, args), started);
  }
}
