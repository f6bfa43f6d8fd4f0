import { isStackOverflow } from '../diagnostics/unexpected.ts';

/** Ends an attempt that has outgrown the caller's thread. It is no `XsltError`, so that no stylesheet can catch it. */
export class Outgrown {}

/** Ends an attempt that needs a module of a cached stylesheet, whose file has changed since the attempt began. */
export class Outdated {}

/**
 * Starting a worker takes longer than a small job does, so a job is first tried on the caller's thread, which has a
 * shallow stack and a fixed heap. This tells whether what ended that attempt calls for a repeat on a worker.
 */
export function needsWorker(thrown: unknown): boolean {
  return thrown instanceof Outgrown || thrown instanceof Outdated || isStackOverflow(thrown);
}

/** The visible actions of an attempt, by key, each with the result of every time that it was done. */
export type Deeds = Map<string, unknown[]>;

/**
 * Hides from the user that a job is repeated. It records the visible actions of the first attempt, such as printing a
 * message or calling an extension function, and gives the repeat their results without doing them again. Actions are
 * matched by key and not by order, so an action that only the repeat does is never mistaken for a recorded one.
 */
export class Transcript {
  readonly deeds: Deeds = new Map();
  /** Set in a repeat: how many times each recorded action has been replayed so far. */
  #met: Map<string, number> | undefined;

  static repeating(deeds: Deeds): Transcript {
    const transcript = new Transcript();
    for (const [key, answers] of deeds) transcript.deeds.set(key, answers);
    transcript.startRepeat();
    return transcript;
  }

  startRepeat(): void {
    this.#met = new Map();
  }

  once<T>(key: string, action: () => T): T {
    const answers = this.deeds.get(key);
    if (!this.#met) {
      const answer = action();
      if (answers) answers.push(answer);
      else this.deeds.set(key, [answer]);
      return answer;
    }
    const turn = this.#met.get(key) ?? 0;
    if (!answers || turn === answers.length) return action();
    this.#met.set(key, turn + 1);
    return answers[turn] as T;
  }
}
