// Tries a small job on the main thread, which saves starting a worker. If the job turns out to need a worker, the
// attempt is dropped and a worker repeats it.

import { accessSync, constants, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Deeds, needsWorker, Outgrown, Transcript } from '../driver/transcript.ts';
import { mayBeDevice } from '../host/devices.ts';
import { isReadOnce, statOf, statOfPath } from '../host/file-status.ts';
import type { Host, HostOptions } from '../host/host.ts';
import { isHeapFilling } from '../host/memory.ts';
import { isRemote } from '../host/network.ts';
import { realPath } from '../host/paths.ts';
import type { Role } from '../host/policy.ts';
import { optimizeAsUsual } from '../host/tiering.ts';
import type { WriteParameters, Writer } from '../host/writer.ts';
import type { SubsetCache } from '../xml/dtd/subset-cache.ts';
import type { Resource } from '../xml/events.ts';
import { type Queue, runBatch, type Work, type WorkImage } from './batch.ts';
import type { Arguments } from './options/arguments.ts';
import { subsetCache } from './options/requests.ts';
import { type Plan, wantsReport } from './plan.ts';
import type { Outcome, Outlet, Seat } from './session.ts';
import { withSignalsHeld } from './terminal/signals.ts';
import type { Terminal } from './terminal/terminal.ts';

/** The most input bytes for an attempt that writes files. It holds its results in memory, up to `MOST_HELD` bytes. */
const MOST_READ_FOR_FILES = 1 << 22;
const MOST_HELD = 1 << 24;
/** The most input bytes for the main thread's fixed heap. For more, the time to start a worker no longer matters. */
const MOST_READ = 1 << 26;

/** What a worker takes over from the first attempt when it repeats the job. */
export interface Handover {
  /** The compiled stylesheet, if the attempt got that far. `outcomes` then has the outcome of compiling it. */
  readonly image?: WorkImage;
  readonly outcomes: readonly Outcome[];
  /** What has gone to standard error and to standard output, which the worker does not print again. */
  readonly deeds: Deeds;
  readonly printedBytes: number;
}

export const NO_ATTEMPT: Handover = { outcomes: [], deeds: new Map(), printedBytes: 0 };

interface HeldResult {
  readonly path: string;
  readonly create: () => Writer;
  readonly chunks: Uint8Array[];
  readonly parameters: WriteParameters | undefined;
}

/** Whether a regular file can be put at a path, as far as can be told without trying. */
function looksWritable(path: string, makesFolders: boolean): boolean {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old) accessSync(path, constants.W_OK);
    let folder = dirname(realPath(path));
    while (makesFolders && !statOfPath(folder) && dirname(folder) !== folder) folder = dirname(folder);
    accessSync(folder, constants.W_OK);
    return old?.isFile() ?? statSync(folder).isDirectory();
  } catch {
    return false;
  }
}

/**
 * The main thread's seat. It keeps result files in memory until a step succeeds, so that it can give up at any time.
 */
class MainSeat implements Seat {
  readonly canRepeat = true;
  readonly hostOptions: HostOptions;
  printedBytes = 0;
  #held: HeldResult[] = [];
  #heldBytes = 0;
  #readBytes = 0;

  constructor(
    private readonly makesFolders: boolean,
    subsets: SubsetCache,
  ) {
    this.hostOptions = { subsets, beforeReading: (name) => this.#beforeReading(name) };
  }

  outlet(host: Host): Outlet {
    return {
      createOutput: (path) =>
        path === '-'
          ? this.#counted(host.createOutput(path))
          : this.#hold(resolve(path), () => host.createOutput(path)),
      createResult: (uri) => this.#hold(host.pathOfResult(uri), () => host.createResult(uri)),
      commit: () => this.#commit(host),
      abort: () => {
        this.#held = [];
      },
    };
  }

  observe(resource: Resource, role: Role): Resource {
    if (role !== 'stylesheet') this.#readBytes += resource.source.size ?? Number.POSITIVE_INFINITY;
    if (this.#readBytes <= MOST_READ) return resource;
    resource.source.close?.();
    throw new Outgrown();
  }

  checkMemory(): void {
    if (isHeapFilling()) throw new Outgrown();
  }

  /**
   * Gives up before reading a pipe or a web address, which must be read only once, or a result that is still held in
   * memory. The worker reads those.
   */
  #beforeReading(name: string): void {
    if (isRemote(name) || isReadOnce(name) || this.#held.some(({ path }) => path === name)) throw new Outgrown();
  }

  #counted(writer: Writer): Writer {
    const write = (bytes: Uint8Array): void => {
      this.printedBytes += bytes.length;
      writer.write(bytes);
    };
    return { write, close: () => writer.close() };
  }

  /**
   * Holds a result file in memory. If the file might not be writable, the job goes to a worker, which opens the file at
   * once and so fails at the right instruction.
   */
  #hold(path: string, create: () => Writer): Writer {
    if (mayBeDevice(path) || this.#readBytes > MOST_READ_FOR_FILES || !looksWritable(path, this.makesFolders))
      throw new Outgrown();
    const chunks: Uint8Array[] = [];
    const write = (bytes: Uint8Array): void => {
      this.#heldBytes += bytes.length;
      if (this.#heldBytes > MOST_HELD) throw new Outgrown();
      chunks.push(Buffer.from(bytes));
    };
    return { write, close: (parameters) => void this.#held.push({ path, create, chunks, parameters }) };
  }

  #commit(host: Host): void {
    const files = this.#held.splice(0);
    if (files.length > 0) withSignalsHeld(() => writeFiles(files, host));
  }
}

function writeFiles(files: readonly HeldResult[], host: Host): void {
  try {
    for (const { create, chunks, parameters } of files) {
      const writer = create();
      for (const chunk of chunks) writer.write(chunk);
      writer.close(parameters);
    }
    host.commit();
  } finally {
    host.abort();
  }
}

function isSmall({ stylesheet, inputs }: Plan, args: Arguments): boolean {
  const files = [
    stylesheet,
    ...inputs,
    ...args.values('package'),
    ...args.values('validate'),
    ...args.values('schema'),
  ].filter((name) => name !== undefined);
  const most = args.has('output') || args.has('out-dir') ? MOST_READ_FOR_FILES : MOST_READ;
  return inputs.length <= 1 && files.every((name) => !isReadOnce(name) && (statOf(name)?.size ?? 0) <= most);
}

/**
 * Whether the user has set Node's heap limit. Even a small job may then fill the heap, and only a worker's failure can
 * be reported: a full heap on the main thread ends the process.
 */
function hasLoweredHeap(): boolean {
  return /max.old.space.size/.test(`${process.env.NODE_OPTIONS} ${process.execArgv}`);
}

/**
 * The prepared work as plain data for a worker. Undefined if a module of a cached stylesheet has changed meanwhile, in
 * which case the worker compiles the stylesheet itself.
 */
function imageOf(work: Work | undefined): WorkImage | undefined {
  const prepared = work?.stylesheet ?? work?.rules;
  try {
    const image = prepared?.image();
    prepared?.save();
    return image;
  } catch (thrown) {
    if (needsWorker(thrown)) return undefined;
    throw thrown;
  }
}

/**
 * Tries a small job on the main thread. Returns the outcomes, or else what a worker needs to take over. The main thread
 * cannot handle a signal while it works, so the attempt leaves no file behind until it has succeeded: its only visible
 * effect is what it prints.
 */
export function attemptOnMainThread(plan: Plan, args: Arguments, terminal: Terminal): Outcome[] | Handover {
  if (!isSmall(plan, args) || wantsReport(args) || args.has('compile') || hasLoweredHeap()) return NO_ATTEMPT;
  const outcomes: Outcome[] = [];
  const seat = new MainSeat(!args.has('nomkdir'), subsetCache(args));
  const transcript = new Transcript();
  let prepared: Work | undefined;
  let taken = 0;
  const queue: Queue = {
    ready(work) {
      prepared = work;
    },
    next: () => taken++,
    done: (outcome) => outcomes.push(outcome),
  };
  terminal.transcript = transcript;
  try {
    runBatch({ plan, args, terminal, seat }, queue);
    return outcomes;
  } catch (thrown) {
    if (!needsWorker(thrown)) throw thrown;
    optimizeAsUsual();
    const image = imageOf(prepared);
    return { image, outcomes: image ? outcomes : [], deeds: transcript.deeds, printedBytes: seat.printedBytes };
  } finally {
    terminal.transcript = undefined;
  }
}
