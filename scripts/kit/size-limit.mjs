// Keeps compiled modules small. They are meant for pages and workers, where every byte is paid for on each load.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';

const MOST_BYTES = 50_000;

/** Compiles the catalogue sample with the command that has just been built, and fails if its module is too large. */
export function checkModuleSize() {
  const words = ['bin/xslt-run.js', '--no-cache', '--compile', 'samples/catalogue/style.xsl'];
  const size = gzipSync(execFileSync(process.execPath, words)).length;
  if (size <= MOST_BYTES) return;
  const cure =
    'keep what is new out of the paths that every run takes, or list it in standalone/writer/runtime-parts.ts';
  throw new Error(`the catalogue sample's module is ${size} bytes gzipped, and may be ${MOST_BYTES}: ${cure}`);
}
