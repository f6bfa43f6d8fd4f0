import { availableParallelism } from 'node:os';
import { Thread } from './thread.ts';

/** How long an idle worker is kept. */
const IDLE_MILLISECONDS = 10_000;
/**
 * If no job ends for this long, multiplied by the number of busy workers, the pool grows by one. The shorter time
 * applies when every worker is waiting for a promise.
 */
const PATIENCE_MILLISECONDS = { whileWaiting: 50, whileWorking: 1000 };
/** The usual limit. Each worker costs some 15 MB, and more seldom pay for a server whose main thread feeds them all. */
const USUALLY_AT_MOST = 4;

/**
 * The workers that a process's jobs share: one for each core, up to `USUALLY_AT_MOST`. Other jobs queue. A task holds
 * its worker even while it waits for input or for a reader, and it may be waiting for a queued job, as when one stream
 * is piped into another. To avoid that deadlock, the pool grows slowly while no job ends, and shrinks again afterwards.
 */
export class Pool {
  readonly #size = Math.min(availableParallelism(), USUALLY_AT_MOST);
  readonly #busy = new Set<Thread>();
  readonly #idle = new Map<Thread, NodeJS.Timeout>();
  readonly #queue = new Set<(thread: Thread) => void>();
  #watchdog: NodeJS.Timeout | undefined;
  #lastProgress = 0;

  /** Runs `use` on a worker as soon as there is one. An abort takes the job off the queue, or stops its worker. */
  async withThread<T>(use: (thread: Thread) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const thread = await this.#acquire(signal);
    const abort = (): void => thread.terminate(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      signal?.throwIfAborted();
      return await use(thread);
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#release(thread);
    }
  }

  #acquire(signal: AbortSignal | undefined): Promise<Thread> {
    return new Promise((resolve, reject) => {
      const abort = (): void => {
        this.#queue.delete(take);
        reject(signal?.reason);
      };
      const take = (thread: Thread): void => {
        signal?.removeEventListener('abort', abort);
        resolve(thread);
      };
      signal?.addEventListener('abort', abort, { once: true });
      this.#queue.add(take);
      this.#dispatch(this.#size);
    });
  }

  #release(thread: Thread): void {
    this.#busy.delete(thread);
    this.#lastProgress = performance.now();
    if (thread.isAlive) this.#idle.set(thread, setTimeout(() => this.#retire(thread), IDLE_MILLISECONDS).unref());
    this.#dispatch(this.#size);
    if (this.#idle.size > this.#size) this.#retire(thread);
  }

  #retire(thread: Thread): void {
    clearTimeout(this.#idle.get(thread));
    this.#idle.delete(thread);
    thread.terminate();
  }

  /** Gives queued jobs the idle workers, and new ones until `most` are busy. */
  #dispatch(most: number): void {
    for (const take of this.#queue) {
      const [idle] = this.#idle.keys();
      if (!idle && this.#busy.size >= most) break;
      const thread = idle ?? new Thread();
      clearTimeout(this.#idle.get(thread));
      this.#idle.delete(thread);
      this.#busy.add(thread);
      this.#queue.delete(take);
      this.#lastProgress = performance.now();
      take(thread);
    }
    if (this.#queue.size > 0)
      this.#watchdog ??= setTimeout(() => this.#growIfStuck(), PATIENCE_MILLISECONDS.whileWaiting);
  }

  #growIfStuck(): void {
    const { whileWaiting, whileWorking } = PATIENCE_MILLISECONDS;
    const patience = [...this.#busy].every(({ isWaiting }) => isWaiting) ? whileWaiting : whileWorking;
    const isStuck = performance.now() - this.#lastProgress > patience * this.#busy.size;
    this.#watchdog = undefined;
    this.#dispatch(isStuck ? this.#busy.size + 1 : this.#size);
  }
}
