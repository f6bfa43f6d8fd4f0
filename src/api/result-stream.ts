import { Readable } from 'node:stream';
import type { StreamOptions, Workers } from './platform.ts';

type Run = Parameters<Workers['stream']>[0];

/**
 * The stream's buffer. A result of up to about twice this size fits, and so frees its worker even if nobody reads it.
 */
const BUFFERED_BYTES = 1 << 16;

/** Stops a run when its stream has been garbage-collected. */
const dropped = new FinalizationRegistry<Pump>((pump) => pump.stop());

/**
 * Moves a run's bytes into its stream. While the pump waits for a reader it holds the stream only weakly, so that a
 * stream which the user drops half-read can be collected. While bytes flow it holds the stream strongly, because the
 * source of a pipe may have no other reference.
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

  /** Starts or resumes the run, because the stream's reader wants more bytes. */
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

/** The run starts when the stream is first read or gets an `error` listener, so an unused stream takes no worker. */
export function resultStream(run: Run, options: StreamOptions): Readable {
  return new ResultStream(run, options);
}
