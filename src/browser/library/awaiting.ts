/**
 * A run cannot pause for a promise, and a page has no thread that may block. So a run that meets a promise is given up,
 * and repeated once that has settled. The repeat gets the earlier answers again, and the user's code is called only once
 * for each question and each message.
 */

import type * as Base from '../../api/types.ts';
import { Code } from '../../diagnostics/codes.ts';
import { XsltError } from '../../diagnostics/error.ts';

type Callback = (...args: never[]) => unknown;
type Outcome = { readonly value: unknown } | { readonly thrown: unknown };

function outcomeOf(call: () => unknown): Outcome {
  try {
    return { value: call() };
  } catch (thrown) {
    return { thrown };
  }
}

/** Settles with the promise, or fails as soon as the signal is aborted. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** One job, through all its attempts. */
class Attempts {
  /** For each question, what came of it each time that it was asked. */
  readonly #outcomes = new Map<string, Outcome[]>();
  /** How often the current attempt has asked each question. */
  readonly #asked = new Map<string, number>();
  pending: Promise<void> | undefined;

  start(): void {
    this.#asked.clear();
    this.pending = undefined;
  }

  ask(question: string, call: () => unknown): unknown {
    const outcomes = this.#outcomes.get(question) ?? [];
    const turn = this.#asked.get(question) ?? 0;
    this.#outcomes.set(question, outcomes);
    this.#asked.set(question, turn + 1);
    if (!this.pending && turn === outcomes.length) this.#call(call, outcomes);
    // `xsl:catch` does not catch this error code. If something else does, the attempt's result is discarded anyway.
    if (this.pending) throw new XsltError(Code.LimitExceeded, 'the run must wait for a promise');
    const outcome = outcomes[turn];
    if ('thrown' in outcome) throw outcome.thrown;
    return outcome.value;
  }

  #call(call: () => unknown, outcomes: Outcome[]): void {
    const outcome = outcomeOf(call);
    if (!('value' in outcome) || typeof Object(outcome.value).then !== 'function') outcomes.push(outcome);
    else {
      this.pending = Promise.resolve(outcome.value).then(
        (value) => void outcomes.push({ value }),
        (thrown) => void outcomes.push({ thrown }),
      );
    }
  }
}

/** Stands between one stylesheet and the user's callbacks. Outside `run` it passes every call on as it is. */
export class Awaiter {
  #attempts: Attempts | undefined;

  /** A copy of the options whose callbacks go through this object. */
  intercepting<Options extends Base.CompileOptions & Base.TransformOptions>(options: Options): Options {
    if (typeof options !== 'object' || options === null) return options;
    const changed: Record<string, unknown> = { ...(options as object) };
    const { resolve, functions, onMessage, onWarning, onResult } = options;
    if (typeof resolve === 'function') changed.resolve = this.#through('resolve', resolve);
    for (const [name, listener] of Object.entries({ onMessage, onWarning, onResult })) {
      if (typeof listener === 'function') changed[name] = this.#through(name, listener, false);
    }
    if (functions && typeof functions === 'object') {
      const entries = Object.entries(functions).map(([name, each]) => [name, this.#through(`call ${name}`, each)]);
      changed.functions = Object.fromEntries(entries);
    }
    return changed as Options;
  }

  async run<T>(job: () => T, signal: AbortSignal | undefined): Promise<T> {
    const attempts = new Attempts();
    for (;;) {
      signal?.throwIfAborted();
      attempts.start();
      const outcome = this.#within(attempts, () => outcomeOf(job));
      if (attempts.pending) await unlessAborted(attempts.pending, signal);
      else if ('thrown' in outcome) throw outcome.thrown;
      else return outcome.value as T;
    }
  }

  #within<T>(attempts: Attempts | undefined, action: () => T): T {
    const outer = this.#attempts;
    this.#attempts = attempts;
    try {
      return action();
    } finally {
      this.#attempts = outer;
    }
  }

  /**
   * Wraps a callback. Calls are told apart by their arguments too, so that a repeat never gets another call's answer.
   */
  #through(name: string, callback: Callback, awaits = true): Callback {
    return (...args) => {
      if (!this.#attempts) return callback(...args);
      const question = awaits
        ? JSON.stringify([name, args], (_, value) => (/number|bigint/.test(typeof value) ? [`${value}`] : value))
        : name;
      // The callback may run this stylesheet again, which is then a job of its own.
      const call = (): unknown => this.#within(undefined, () => callback(...args));
      return this.#attempts.ask(question, awaits ? call : () => void call());
    };
  }
}
