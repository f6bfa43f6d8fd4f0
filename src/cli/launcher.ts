import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

export const CODE_CACHE = join(__dirname, `cli-${BUILD}.cache`);

/** V8 refuses a cache from another version of itself, and then compiles the bundle as if there were none. */
function readCodeCache(): Buffer | undefined {
  try {
    return readFileSync(CODE_CACHE);
  } catch {
    return undefined;
  }
}

/** The command's bundle, compiled from the code that the build kept after a warm-up run. */
export const script = new Script(readFileSync(join(__dirname, 'cli.js'), 'latin1'), {
  filename: join(__dirname, 'cli.js'),
  cachedData: readCodeCache(),
});

export const command: typeof import('./main.ts') = script.runInThisContext()(require, __dirname);
