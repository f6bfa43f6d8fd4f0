import type { Readable } from 'node:stream';
import type { Cache } from '../driver/cache/cache.ts';
import type { Files } from '../driver/client.ts';
import type { Order, Provided } from '../driver/threads/protocol.ts';
import type { ClientServices } from '../driver/threads/remote-jobs.ts';
import type { Policy } from '../host/policy.ts';

export type Services = Partial<Provided<ClientServices>>;

/** Runs the tasks of driver/threads/remote-jobs.ts on other threads. */
export interface Workers {
  runBlocking(order: Order, services: Services): unknown;
  run(order: Order, services: Services, signal: AbortSignal | undefined): Promise<unknown>;
  /** Returns a stream of the bytes that `run` writes. `run` is not started until the stream is used. */
  stream(
    run: (write: (bytes: Uint8Array) => Promise<void> | void, signal: AbortSignal) => Promise<unknown>,
    options: StreamOptions,
  ): Readable;
}

export interface StreamOptions {
  readonly signal: AbortSignal | undefined;
  /**
   * Whether the user gave a callback for messages, warnings or results. The run then starts even if nobody reads it.
   */
  readonly isHeard: boolean;
  /** Called when the stream has ended, has been destroyed, or has been garbage-collected. */
  readonly release: () => void;
}

/** What the library needs from its platform: Node, or a browser. */
export interface Platform {
  files(policy: Policy): Files;
  /** The absolute URI of a path or a URI. */
  uriOf(name: string): string;
  now(): number;
  /** Whether a job is about to fill this thread's heap. */
  isHeapFilling(): boolean;
  cache(): Cache | undefined;
  /** Absent where no other thread can take a job. */
  readonly workers?: () => Workers;
}
