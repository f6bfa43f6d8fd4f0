import { Readable } from 'node:stream';
import type { StreamOptions, Workers } from './platform.ts';

type Run = Parameters<Workers['stream']>[0];

/** A result of up to about twice this size leaves its worker free even if nobody reads it. */
const BUFFERED_BYTES = 1 << 16;

/** Stops the runs whose streams have been dropped. */
const dropped = new FinalizationRegistry<Pump>((pump) => pump.stop());

/**
 * Moves a run's bytes into its stream. While it waits for a reader it holds the stream only weakly, so that one which
 * is dropped half-read is collected. A stream that flows is held, since nothing else need hold the source of a pipe.
 */
class Pump {
  readonly #aborter = new AbortController();
  readonly #weak: WeakRef<Readable>;
  #held: Readable | undefined;
  #resume: (() => void) | undefined;
  #hasStarted = false;

  constructor(
    stream: Readable,
    private readonly run: Run,
    private readonly options: StreamOptions,
  ) {
    this.#weak = new WeakRef(stream);
    options.signal?.addEventListener('abort', this.#onAbort);
  }

  /** Someone wants more. */
  pull(): void {
    this.#held = this.#weak.deref();
    this.#resume?.();
    this.#resume = undefined;
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    if (this.options.signal?.aborted) this.#aborter.abort(this.options.signal.reason);
    this.run((bytes) => this.#write(bytes), this.#aborter.signal).then(
      () => this.#end()?.push(null),
      (error) => this.#end()?.destroy(error),
    );
  }

  start(): void {
    if (!this.#hasStarted) this.pull();
  }

  stop(): void {
    this.#aborter.abort();
    this.#end();
  }

  readonly #onAbort = (): void => {
    if (this.#hasStarted) this.#weak.deref()?.destroy(this.options.signal?.reason);
  };

  #end(): Readable | undefined {
    this.options.signal?.removeEventListener('abort', this.#onAbort);
    this.options.release();
    this.#held = undefined;
    return this.#weak.deref();
  }

  #write(bytes: Uint8Array): Promise<void> | void {
    const stream = this.#held as Readable;
    const wasFull = stream.readableLength >= BUFFERED_BYTES;
    if (stream.push(bytes) || !wasFull) return;
    this.#held = undefined;
    return this.#pause();
  }

  #pause(): Promise<void> {
    return new Promise((resolve) => {
      this.#resume = resolve;
    });
  }
}

class ResultStream extends Readable {
  readonly pump: Pump;

  constructor(run: Run, options: StreamOptions) {
    super({ highWaterMark: BUFFERED_BYTES });
    this.pump = new Pump(this, run, options);
    dropped.register(this, this.pump);
    this.on('newListener', (event) => event === 'error' && this.pump.start());
    if (options.isHeard) this.pump.start();
  }

  override _read(): void {
    this.pump.pull();
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.pump.stop();
    callback(error);
  }
}

/** The run starts when the stream is first read or listened to for errors, so one that is ignored costs no worker. */
export function resultStream(run: Run, options: StreamOptions): Readable {
  return new ResultStream(run, options);
}
