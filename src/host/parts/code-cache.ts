import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { readCache, writeCache } from '../cache.ts';
import { nodeIdentity } from '../node-identity.ts';
import type { Part } from './loader.ts';

/** A digest of the parts' texts, from the build. */
declare const PARTS_DIGEST: string;

/**
 * A part's code is stored again after each of this many runs. One run is not enough, since a run that compiles a
 * stylesheet and a run that finds it cached call different functions.
 */
const RUNS_TO_LEARN = 2;

function contentOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Compiles parts with the code that V8 made for them earlier, which saves most of the start-up. The build leaves such
 * code for the Node that ran it. Any other Node makes its own, and keeps it in the user's cache folder.
 */
export class CodeCache {
  /**
   * V8 accepts cached code only under the flags that it was made with. A program that changes V8's flags replaces this
   * with a function that restores them around the action.
   */
  withUsualSettings = <T>(action: () => T): T => action();
  readonly #scripts = new Map<string, { readonly script: Script; readonly runs: number }>();
  readonly #isBuiltHere: boolean;

  /** `folder` is where the build leaves its code. */
  constructor(private readonly folder?: string) {
    this.#isBuiltHere = folder !== undefined && contentOf(`${folder}/identity`)?.toString() === nodeIdentity();
  }

  compile(name: string, text: string, filename = name): Part {
    const { cachedData, runs } = this.#find(name);
    const script = this.withUsualSettings(() => new Script(text, { filename, cachedData }));
    this.#scripts.set(name, { script, runs });
    return script.runInThisContext();
  }

  /**
   * Stores the code of the parts that have had fewer than `RUNS_TO_LEARN` runs. An entry's last byte counts its runs.
   */
  keep(): void {
    for (const [name, { script, runs }] of this.#scripts) {
      if (runs >= RUNS_TO_LEARN) continue;
      const code = (): Buffer => this.withUsualSettings(() => script.createCachedData());
      writeCache(this.#keyOf(name), () => Buffer.concat([code(), Uint8Array.of(runs + 1)]));
    }
  }

  /** Writes the parts' code into `folder`. The build calls this after it has warmed the parts up. */
  writeFolder(): void {
    mkdirSync(`${this.folder}`, { recursive: true });
    for (const [name, { script }] of this.#scripts) {
      writeFileSync(
        `${this.folder}/${name}.code`,
        this.withUsualSettings(() => script.createCachedData()),
      );
    }
    writeFileSync(`${this.folder}/identity`, nodeIdentity());
  }

  #find(name: string): { cachedData: Buffer | undefined; runs: number } {
    if (this.#isBuiltHere) return { cachedData: contentOf(`${this.folder}/${name}.code`), runs: RUNS_TO_LEARN };
    const entry = readCache(this.#keyOf(name));
    return { cachedData: entry?.subarray(0, -1), runs: entry?.at(-1) ?? 0 };
  }

  #keyOf(name: string): string {
    return `code ${name} ${PARTS_DIGEST} ${nodeIdentity()}`;
  }
}
