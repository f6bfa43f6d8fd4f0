import { CodeCache } from '../host/parts/code-cache.ts';
import { embeddedWorker } from '../host/parts/embedded.ts';
import type { PartTexts } from '../host/parts/launch.ts';
import { partLoader } from '../host/parts/loader.ts';

/** Loads the command in the single executable, which carries its parts as strings instead of files. */
export function start(parts: PartTexts): typeof import('./main.ts') {
  const codeCache = new CodeCache();
  const launch = { worker: embeddedWorker(parts), keepCode: () => codeCache.keep() };
  const load = partLoader((name) => codeCache.compile(name, parts[name]), launch);
  const command = load('./main.js') as typeof import('./main.ts');
  codeCache.withUsualSettings = command.withUsualSettings;
  return command;
}
