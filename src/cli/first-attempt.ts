import { XsltError } from '../diagnostics/error.ts';
import { isStackOverflow } from '../diagnostics/unexpected.ts';
import type { Host } from '../host/host.ts';
import { uriOf } from '../host/paths.ts';
import type { Writer } from '../host/writer.ts';
import type { Resource } from '../xml/events.ts';
import type { Arguments } from './arguments.ts';
import { isReadOnce, statOf } from './file-names.ts';
import { type Plan, wantsReport } from './plan.ts';
import type { Outcome, Outlet, Thread } from './session.ts';
import { withSignalsHeld } from './signals.ts';
import type { Terminal } from './terminal.ts';
import { type Queue, work } from './work.ts';

const MOST_READ = 1 << 20;
const MOST_HELD = 1 << 24;

/** Ends an attempt that has outgrown the main thread. No stylesheet can catch it. */
class Outgrown {}

interface HeldResult {
  readonly uri: string;
  readonly create: () => Writer;
  readonly chunks: Uint8Array[];
}

/** A thread that keeps its results in memory until a step has succeeded, so that it can give up at any time. */
class MainThread implements Thread {
  #held: HeldResult[] = [];
  #heldBytes = 0;
  #readBytes = 0;

  outlet(host: Host): Outlet {
    return {
      createOutput: (path) => this.#hold(path === '-' ? path : uriOf(path), () => host.createOutput(path)),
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
    if (this.#readBytes > 8 * MOST_READ) throw new Outgrown();
    return resource;
  }

  review(thrown: unknown): void {
    if (thrown instanceof Outgrown || isStackOverflow(thrown)) throw new Outgrown();
  }

  #hold(uri: string, create: () => Writer): Writer {
    if (uri !== '-' && isReadOnce(uri)) throw new Outgrown();
    const chunks: Uint8Array[] = [];
    const write = (bytes: Uint8Array): void => {
      this.#heldBytes += bytes.length;
      if (this.#heldBytes > MOST_HELD) throw new Outgrown();
      chunks.push(Buffer.from(bytes));
    };
    return { write, close: () => void this.#held.push({ uri, create, chunks }) };
  }

  #commit(host: Host): void {
    const held = this.#held.splice(0);
    const files = held.filter(({ uri }) => uri !== '-');
    if (files.length > 0) withSignalsHeld(() => writeFiles(files, host));
    for (const result of held) if (result.uri === '-') release(result);
  }
}

function release({ create, chunks }: HeldResult): void {
  const writer = create();
  for (const chunk of chunks) writer.write(chunk);
  writer.close();
}

/** A file that is refused must be refused at its instruction, where the stylesheet can see it: a worker does that. */
function writeFiles(files: readonly HeldResult[], host: Host): void {
  try {
    for (const file of files) release(file);
    host.commit();
  } catch (thrown) {
    host.abort();
    throw thrown instanceof XsltError ? new Outgrown() : thrown;
  }
}

function isSmall({ stylesheet, inputs }: Plan, args: Arguments): boolean {
  const files = [stylesheet, ...inputs, ...args.values('package')].filter((name) => name !== undefined);
  return inputs.length <= 1 && files.every((name) => !isReadOnce(name) && (statOf(name)?.size ?? 0) <= MOST_READ);
}

/**
 * Starting a worker takes longer than a small job does, so such a job is first tried on the main thread. That has a
 * shallow stack and a fixed heap, and cannot heed a signal while it works. The attempt therefore does nothing that
 * cannot be done again but print messages, which a worker then skips. Returns undefined if a worker is needed.
 */
export function attemptOnMainThread(plan: Plan, args: Arguments, terminal: Terminal): Outcome[] | undefined {
  if (!isSmall(plan, args) || wantsReport(args)) return undefined;
  const outcomes: Outcome[] = [];
  let taken = 0;
  const queue: Queue = { next: () => taken++, done: (outcome) => outcomes.push(outcome) };
  try {
    work({ plan, args, terminal, thread: new MainThread() }, queue);
  } catch (thrown) {
    if (thrown instanceof Outgrown) return undefined;
    throw thrown;
  }
  return outcomes;
}
