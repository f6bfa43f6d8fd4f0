import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { quietly } from './system-calls.ts';

/** The words at the start of the shared memory. */
enum Slot {
  State,
  Length,
  Token,
  Counter,
}

enum State {
  Free,
  Busy,
  Abandoned,
}

export const TEMPORARY_PREFIX = '.xslt-run-';

const HEADER_BYTES = 16;
/** The size of the shared memory. It can be generous, since pages that are never touched cost nothing. */
const CAPACITY = 1 << 26;
/** A thread that holds the lock for longer than this is assumed to have been stopped. */
const PATIENCE_MS = 5000;

/**
 * Records the folders that hold the process's temporary files, so that those can be removed on a signal. It lives in
 * shared memory, because a signal reaches the main thread while the files are written by workers that are too busy to
 * take a message.
 */
export class Journal {
  readonly #words: Int32Array;
  readonly #text: Buffer;
  readonly #recorded = new Set<string>();

  constructor(readonly memory = new SharedArrayBuffer(CAPACITY)) {
    this.#words = new Int32Array(memory, 0, HEADER_BYTES / 4);
    this.#text = Buffer.from(memory, HEADER_BYTES);
    Atomics.compareExchange(this.#words, Slot.Token, 0, 1 + Math.floor(Math.random() * 2 ** 30));
  }

  /** A new name for a temporary file in the folder. Call it, and create the file, inside `exclusively`. */
  temporaryIn(folder: string): string {
    if (!this.#recorded.has(folder)) {
      this.#recorded.add(folder);
      this.#words[Slot.Length] += this.#text.write(`${folder}\0`, this.#words[Slot.Length]);
    }
    return join(folder, `${this.#prefix}${Atomics.add(this.#words, Slot.Counter, 1)}.tmp`);
  }

  /** Runs an action that `abandon` must not interrupt. It throws once the files have been abandoned. */
  exclusively<T>(action: () => T): T {
    for (;;) {
      const state = Atomics.compareExchange(this.#words, Slot.State, State.Free, State.Busy);
      if (state === State.Free) break;
      if (state === State.Abandoned) throw new Error('the run was interrupted');
      Atomics.wait(this.#words, Slot.State, State.Busy);
    }
    try {
      return action();
    } finally {
      Atomics.compareExchange(this.#words, Slot.State, State.Busy, State.Free);
      Atomics.notify(this.#words, Slot.State);
    }
  }

  /** Removes the temporary files of every thread, and lets no more be made or put in place. */
  abandon(): void {
    while (Atomics.compareExchange(this.#words, Slot.State, State.Free, State.Abandoned) === State.Busy) {
      if (Atomics.wait(this.#words, Slot.State, State.Busy, PATIENCE_MS) === 'timed-out') break;
    }
    Atomics.store(this.#words, Slot.State, State.Abandoned);
    for (const folder of new Set(this.#text.toString('utf8', 0, this.#words[Slot.Length]).split('\0').slice(0, -1))) {
      quietly(() => {
        for (const name of readdirSync(folder))
          if (name.startsWith(this.#prefix)) rmSync(join(folder, name), { force: true });
      });
    }
  }

  get #prefix(): string {
    return `${TEMPORARY_PREFIX}${process.pid}-${this.#words[Slot.Token].toString(36)}-`;
  }
}
