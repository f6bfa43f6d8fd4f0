// Builds the modules of src/ that tests import, once before they run.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { bundle, partName } from '../scripts/parts.mjs';

const FOLDER = resolve(`.scratch/source-${process.pid}`);

/** Where a module of src/ lies once it is built. Undefined for any other file. */
export function builtModule(path) {
  const module = relative('src', path);
  return module.startsWith('..') ? undefined : join(FOLDER, partName(module));
}

function importedModules() {
  const tests = readdirSync('test', { recursive: true }).filter((name) => /\.(ts|mjs)$/.test(name));
  return tests.flatMap((name) =>
    [...readFileSync(join('test', name), 'utf8').matchAll(/(?:from |import\()'((?:\.\.\/)+src\/[^']+)'/g)].map(
      ([, path]) => resolve('test', dirname(name), path),
    ),
  );
}

export default async function setup() {
  const entries = Object.fromEntries(importedModules().map((path) => [partName(relative('src', path)), path]));
  const { files } = await bundle(entries, { minify: false });
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(FOLDER, name), text);
  return () => rmSync(FOLDER, { recursive: true });
}
