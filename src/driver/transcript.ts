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

/** For each thing that an attempt has done, what came of it each time. */
export type Deeds = Map<string, unknown[]>;

/**
 * Makes a repeat invisible. It notes what the first attempt does that others can see, such as printing a message or
 * calling an extension function, and the repeat then gets the same answers without doing those things again. Each is
 * known by what it is and not by its turn, so whatever the repeat alone does is never taken for one of them.
 */
export class Transcript {
  readonly deeds: Deeds = new Map();
  /** In a repeat, how many of each deed have been met again. */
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
