import { embeddedWorker } from '../host/parts/embedded.ts';
import type { PartTexts } from '../host/parts/launch.ts';
import { type Part, partLoader } from '../host/parts/loader.ts';

/** Loads the library from the texts of its parts. */
export function start(parts: PartTexts): typeof import('./main.ts') {
  // Unlike `node:vm`, `new Function` uses the caller's globals, which a test runner may have replaced.
  const compile = (name: string): Part => new Function(`return ${parts[name]}\n//# sourceURL=xslt-run/${name}`)();
  return partLoader(compile, { worker: embeddedWorker(parts) })('./main.js') as typeof import('./main.ts');
}
