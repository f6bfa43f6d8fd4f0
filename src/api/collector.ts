import type { Diagnostic } from '../diagnostics/error.ts';
import { decodeText } from '../xml/encoding/decode.ts';
import type { Receiver } from './engine.ts';
import type { Result, Serialized, TransformOptions } from './types.ts';

function serialized(chunks: readonly Uint8Array[], encoding: string | undefined): Serialized {
  const bytes = Buffer.concat(chunks);
  return {
    bytes,
    get text(): string {
      return decodeText(bytes, encoding);
    },
  };
}

/** Hands what a transformation gives out to the caller's listeners. */
export class Listener implements Receiver {
  readonly #open = new Map<string | undefined, Uint8Array[]>();
  principal: Serialized = serialized([], undefined);

  constructor(protected readonly options: TransformOptions) {}

  write(uri: string | undefined, bytes: Uint8Array): void {
    const chunks = this.#open.get(uri) ?? [];
    chunks.push(bytes);
    this.#open.set(uri, chunks);
  }

  close(uri: string | undefined, encoding: string | undefined): void {
    const result = serialized(this.#open.get(uri) ?? [], encoding);
    this.#open.delete(uri);
    if (uri === undefined) this.principal = result;
    else this.options.onResult?.(uri, result);
  }

  message(text: string): void {
    this.options.onMessage?.(text);
  }

  warn(diagnostic: Diagnostic): void {
    this.options.onWarning?.(diagnostic);
  }
}

/** Gathers all that a transformation gives out. If it is run again, the caller's listeners hear nothing twice. */
export class Collector {
  readonly #messages: string[] = [];
  readonly #warnings: Diagnostic[] = [];
  readonly #secondary = new Map<string, Serialized>();

  constructor(private readonly options: TransformOptions) {}

  collect(run: (receiver: Receiver) => void): Result {
    const { onMessage, onWarning, onResult } = this.options;
    const listener = new Listener({
      onMessage: appender(this.#messages, onMessage),
      onWarning: appender(this.#warnings, onWarning),
      onResult: (uri, result) => {
        if (!this.#secondary.has(uri)) onResult?.(uri, result);
        this.#secondary.set(uri, result);
      },
    });
    run(listener);
    return Object.assign(listener.principal, {
      messages: this.#messages,
      warnings: this.#warnings,
      secondary: this.#secondary,
    });
  }
}

/** Skips as many values as the list has already. */
function appender<T>(list: T[], listener: ((value: T) => void) | undefined): (value: T) => void {
  let seen = 0;
  return (value) => {
    if (seen++ < list.length) return;
    list.push(value);
    listener?.(value);
  };
}
