import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { readCache, writeCache } from '../cache.ts';
import { nodeIdentity } from '../node-identity.ts';
import type { Part } from './loader.ts';

/** A digest of the parts' texts, from the build. */
declare const PARTS_DIGEST: string;

/**
 * A part's first runs store only the functions that they called, which is cheap, and they may be all that a CI job has.
 * The run of this number compiles and stores the whole part.
 */
const RUN_THAT_COMPLETES = 3;

function contentOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** V8's code for every function of a part. Left to itself, V8 compiles a function when it is first called. */
function wholeCode(name: string, text: string): Buffer {
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  let script: Script;
  setFlagsFromString('--no-lazy');
  try {
    // A new file name is needed: under the one that the part was loaded by, V8 would return the script that it has.
    script = new Script(text, { filename: `xslt-run/${name}` });
  } finally {
    setFlagsFromString('--lazy');
  }
  return script.createCachedData();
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
  /** The parts whose stored code is not whole yet, with the number of this run. */
  readonly #unfinished = new Map<string, { readonly script: Script; readonly text: string; readonly run: number }>();
  readonly #isBuiltHere: boolean;

  /** `folder` is where the build leaves its code. */
  constructor(private readonly folder?: string) {
    this.#isBuiltHere = folder !== undefined && contentOf(`${folder}/identity`)?.toString() === nodeIdentity();
  }

  compile(name: string, text: string, filename = name): Part {
    const { cachedData, runs } = this.#find(name);
    const script = this.withUsualSettings(() => new Script(text, { filename, cachedData }));
    // Stored code is refused if another thread had changed V8's flags when it was made. It is then made afresh.
    const run = script.cachedDataRejected && !this.#isBuiltHere ? 1 : runs + 1;
    if (run <= RUN_THAT_COMPLETES) this.#unfinished.set(name, { script, text, run });
    return script.runInThisContext();
  }

  /** Stores the code of the unfinished parts. An entry ends with the number of runs that made it. */
  keep(): void {
    for (const [name, { script, text, run }] of this.#unfinished) {
      const code = (): Buffer => (run < RUN_THAT_COMPLETES ? script.createCachedData() : wholeCode(name, text));
      writeCache(this.#keyOf(name), () => Buffer.concat([this.withUsualSettings(code), Uint8Array.of(run)]));
    }
  }

  /** Writes a part's whole code into `folder`. The build calls this. */
  addToFolder(name: string, text: string): void {
    mkdirSync(`${this.folder}`, { recursive: true });
    writeFileSync(`${this.folder}/${name}.code`, wholeCode(name, text));
    writeFileSync(`${this.folder}/identity`, nodeIdentity());
  }

  #find(name: string): { cachedData: Buffer | undefined; runs: number } {
    if (this.#isBuiltHere) return { cachedData: contentOf(`${this.folder}/${name}.code`), runs: RUN_THAT_COMPLETES };
    const entry = readCache(this.#keyOf(name));
    return { cachedData: entry?.subarray(0, -1), runs: entry?.at(-1) ?? 0 };
  }

  #keyOf(name: string): string {
    return `code ${name} ${PARTS_DIGEST} ${nodeIdentity()}`;
  }
}
