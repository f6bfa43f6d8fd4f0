import { concatBytes, copyBytes } from '../bytes/arrays.ts';
import type { Diagnostic } from '../diagnostics/error.ts';
import type { Client, Files } from '../driver/client.ts';
import { Outgrown, Transcript } from '../driver/transcript.ts';
import type { OutputParameters } from '../serialize/parameters.ts';
import { decodeText } from '../xml/encoding/decode.ts';
import { askResolver, atOnce, callExtension } from './callbacks.ts';
import type { Platform, Services } from './platform.ts';
import type { CompileOptions, Content, Result, Serialized, TransformOptions, Value } from './types.ts';

function serialized(chunks: readonly Uint8Array[], { encoding, method }: OutputParameters['values']): Serialized {
  const bytes = concatBytes(chunks);
  return {
    bytes,
    method,
    get text(): string {
      return decodeText(bytes, encoding);
    },
  };
}

/**
 * Receives a job's messages, warnings and results, whichever thread the job runs on. It calls the user's callbacks, and
 * gathers the `Result`.
 */
export class Listener {
  readonly messages: string[] = [];
  readonly warnings: Diagnostic[] = [];
  readonly #secondary = new Map<string, Serialized>();
  readonly #open = new Map<string | undefined, Uint8Array[]>();
  #principal: Serialized | undefined;
  #transcript: Transcript | undefined;

  constructor(
    private readonly callbacks: CompileOptions,
    private readonly listeners: TransformOptions,
    /**
     * False for `stream()`, which may run for ever, and so must not keep its messages, warnings or secondary results.
     */
    private readonly gathers = true,
  ) {}

  get result(): Result {
    const { messages, warnings } = this;
    return Object.assign(this.#principal ?? serialized([], {}), {
      messages,
      warnings,
      secondary: this.#secondary,
    });
  }

  /**
   * The driver's client for a job on this thread. With `canRepeat`, each call of the user's callbacks goes into a
   * transcript, so that a worker can repeat the job without calling them twice.
   */
  client(files: Files, platform: Pick<Platform, 'isHeapFilling'>, canRepeat = false): Client {
    this.#transcript = canRepeat ? new Transcript() : undefined;
    return {
      files,
      warn: this.warn,
      message: this.#message,
      openResult: (uri) => ({
        write: (bytes) => this.#write(uri, copyBytes(bytes)),
        close: (parameters) => this.#close(uri, parameters),
      }),
      resolve: this.callbacks.resolve ? this.#resolveAtOnce : undefined,
      call: this.#callAtOnce,
      checkMemory() {
        if (canRepeat && platform.isHeapFilling()) throw new Outgrown();
      },
    };
  }

  /** The callbacks for a job that runs on a worker. */
  services(): Services {
    return {
      warn: this.warn,
      message: this.#message,
      write: this.#write,
      close: this.#close,
      resolve: (uri) => askResolver(this.callbacks, uri),
      call: (name, args) => callExtension(this.callbacks, name, args),
    };
  }

  /** The callbacks for a worker that repeats a job. This thread blocks meanwhile, so they cannot await promises. */
  repeatServices(): Services {
    this.#transcript?.startRepeat();
    this.#open.clear();
    return { ...this.services(), resolve: this.#resolveAtOnce, call: this.#callAtOnce };
  }

  readonly warn = (diagnostic: Diagnostic): void =>
    this.#once(`warning ${diagnostic.message}`, () => {
      if (this.gathers) this.warnings.push(diagnostic);
      this.listeners.onWarning?.(diagnostic);
    });

  readonly #message = (text: string): void =>
    this.#once(`message ${text}`, () => {
      if (this.gathers) this.messages.push(text);
      this.listeners.onMessage?.(text);
    });

  readonly #write = (uri: string | undefined, bytes: Uint8Array): void => {
    const chunks = this.#open.get(uri) ?? [];
    chunks.push(bytes);
    this.#open.set(uri, chunks);
  };

  readonly #close = (uri: string | undefined, { values }: OutputParameters): void => {
    const earlier = uri !== undefined && values.append === 'yes' ? this.#secondary.get(uri) : undefined;
    const result = serialized([...(earlier ? [earlier.bytes] : []), ...(this.#open.get(uri) ?? [])], values);
    this.#open.delete(uri);
    if (uri === undefined) this.#principal = result;
    else if (this.gathers) this.#secondary.set(uri, result);
    if (uri !== undefined) this.#once(`result ${uri}`, () => void this.listeners.onResult?.(uri, result));
  };

  readonly #resolveAtOnce = (uri: string): Content | undefined =>
    this.#once(`resolve ${uri}`, () => atOnce(askResolver(this.callbacks, uri), 'the resolver'));

  readonly #callAtOnce = (name: string, args: Value[]): Value =>
    this.#once(`call ${name}`, () => atOnce(callExtension(this.callbacks, name, args), name));

  #once<T>(key: string, action: () => T): T {
    return this.#transcript ? this.#transcript.once(key, action) : action();
  }
}
