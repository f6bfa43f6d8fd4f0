import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

/** The scripts loaded so far, by the paths of their code caches, which the build fills after a warm-up. */
export const scripts = new Map<string, Script>();

/** Replaced by the command's own, once that has loaded and can change V8's settings. */
let withUsualSettings = (compile: () => Script): Script => compile();

const exportsByPart = new Map<string, unknown>();

/** V8 refuses a cache from another version of itself, and then compiles the part as if there were none. */
function readCodeCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** The `require` of the command's parts, which scripts/command-parts.mjs makes. */
function load(name: string): unknown {
  if (!/^\.\/[^/]+$/.test(name)) return require(name);
  if (!exportsByPart.has(name)) {
    const filename = `${__dirname}/parts${name.slice(1)}`;
    const cache = `${filename}.${BUILD}.cache`;
    const script = withUsualSettings(
      () => new Script(readFileSync(filename, 'latin1'), { filename, cachedData: readCodeCache(cache) }),
    );
    scripts.set(cache, script);
    exportsByPart.set(name, script.runInThisContext()(load, __dirname));
  }
  return exportsByPart.get(name);
}

export const command = load('./cli-main.js') as typeof import('./main.ts');
withUsualSettings = command.withUsualSettings;
