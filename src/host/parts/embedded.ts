import type { Launch, PartTexts } from './launch.ts';

/**
 * The script of a worker that is handed the parts as strings. It loads the launcher, which is one of them, and serves.
 */
const WORKER_SCRIPT = `
  const { parts } = require('node:worker_threads').workerData;
  const launcher = {};
  (0, eval)(parts['launcher.js'])(launcher, require);
  launcher.start(parts).serve();`;

/** How a program that carries its parts as texts starts workers. It needs no file, so it survives any bundler. */
export function embeddedWorker(parts: PartTexts): Launch['worker'] {
  return { script: WORKER_SCRIPT, parts };
}
