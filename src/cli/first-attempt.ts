import { XsltError } from '../diagnostics/error.ts';
import { isStackOverflow } from '../diagnostics/unexpected.ts';
import type { Host } from '../host/host.ts';
import { uriOf } from '../host/paths.ts';
import type { Writer } from '../host/writer.ts';
import type { Resource } from '../xml/events.ts';
import type { Arguments } from './arguments.ts';
import { ProgramLost } from './cache/frozen-program.ts';
import { isReadOnce, statOf } from './file-names.ts';
import { type Plan, wantsReport } from './plan.ts';
import { NOTHING_PRINTED, type Outcome, type Outlet, type Printed, type Thread } from './session.ts';
import { withSignalsHeld } from './signals.ts';
import type { Terminal } from './terminal.ts';
import { optimizeAsUsual } from './tiering.ts';
import { type Queue, work } from './work.ts';

/** Results that go to files are held in memory, which only suits small jobs. */
const MOST_READ_FOR_FILES = 1 << 22;
const MOST_HELD = 1 << 24;
/** What the main thread's fixed heap can be trusted with. Beside more, a worker costs nothing to speak of. */
const MOST_READ = 1 << 26;

/** Ends an attempt that has outgrown the main thread. No stylesheet can catch it. */
class Outgrown {}

interface HeldResult {
  readonly uri: string;
  readonly create: () => Writer;
  readonly chunks: Uint8Array[];
}

/** A thread that keeps its files in memory until a step has succeeded, so that it can give up at any time. */
class MainThread implements Thread {
  readonly canGiveUp = true;
  printedBytes = 0;
  #held: HeldResult[] = [];
  #heldBytes = 0;
  #readBytes = 0;

  outlet(host: Host): Outlet {
    return {
      createOutput: (path) =>
        path === '-' ? this.#counted(host.createOutput(path)) : this.#hold(uriOf(path), () => host.createOutput(path)),
      createResult: (uri) => this.#hold(uri, () => host.createResult(uri)),
      commit: () => this.#commit(host),
      abort: () => {
        this.#held = [];
      },
    };
  }

  open(name: string, open: () => Resource): Resource {
    if (isReadOnce(name) || this.#held.some(({ uri }) => uri === name)) throw new Outgrown();
    const resource = open();
    this.#readBytes += resource.source.size ?? Number.POSITIVE_INFINITY;
    if (this.#readBytes > MOST_READ) throw new Outgrown();
    return resource;
  }

  review(thrown: unknown): void {
    if (thrown instanceof Outgrown || thrown instanceof ProgramLost || isStackOverflow(thrown)) throw new Outgrown();
  }

  #counted(writer: Writer): Writer {
    const write = (bytes: Uint8Array): void => {
      this.printedBytes += bytes.length;
      writer.write(bytes);
    };
    return { write, close: () => writer.close() };
  }

  #hold(uri: string, create: () => Writer): Writer {
    if (isReadOnce(uri) || this.#readBytes > MOST_READ_FOR_FILES) throw new Outgrown();
    const chunks: Uint8Array[] = [];
    const write = (bytes: Uint8Array): void => {
      this.#heldBytes += bytes.length;
      if (this.#heldBytes > MOST_HELD) throw new Outgrown();
      chunks.push(Buffer.from(bytes));
    };
    return { write, close: () => void this.#held.push({ uri, create, chunks }) };
  }

  #commit(host: Host): void {
    const files = this.#held.splice(0);
    if (files.length > 0) withSignalsHeld(() => writeFiles(files, host));
  }
}

/** A file that is refused must be refused at its instruction, where the stylesheet can see it: a worker does that. */
function writeFiles(files: readonly HeldResult[], host: Host): void {
  try {
    for (const { create, chunks } of files) {
      const writer = create();
      for (const chunk of chunks) writer.write(chunk);
      writer.close();
    }
    host.commit();
  } catch (thrown) {
    host.abort();
    throw thrown instanceof XsltError ? new Outgrown() : thrown;
  }
}

function isSmall({ stylesheet, inputs }: Plan, args: Arguments): boolean {
  const files = [stylesheet, ...inputs, ...args.values('package')].filter((name) => name !== undefined);
  const most = args.has('output') || args.has('out-dir') ? MOST_READ_FOR_FILES : MOST_READ;
  return inputs.length <= 1 && files.every((name) => !isReadOnce(name) && (statOf(name)?.size ?? 0) <= most);
}

/** Only a worker survives a full heap to report it, and a small job may well fill one that the user has limited. */
function hasLoweredHeap(): boolean {
  return /max.old.space.size/.test(`${process.env.NODE_OPTIONS} ${process.execArgv}`);
}

/**
 * Starting a worker takes longer than a small job does, so such a job is first tried on the main thread. That has a
 * shallow stack and a fixed heap, and cannot heed a signal while it works. The attempt therefore does nothing that
 * cannot be done again but print, and says how much it printed if a worker must take over.
 */
export function attemptOnMainThread(plan: Plan, args: Arguments, terminal: Terminal): Outcome[] | Printed {
  if (!isSmall(plan, args) || wantsReport(args) || hasLoweredHeap()) return NOTHING_PRINTED;
  const outcomes: Outcome[] = [];
  const thread = new MainThread();
  let taken = 0;
  const queue: Queue = { next: () => taken++, done: (outcome) => outcomes.push(outcome) };
  try {
    work({ plan, args, terminal, thread }, queue);
  } catch (thrown) {
    if (!(thrown instanceof Outgrown)) throw thrown;
    optimizeAsUsual();
    return { messages: terminal.written, bytes: thread.printedBytes };
  }
  return outcomes;
}
