// Compiles kernel/ to WebAssembly, and leaves it where the source finds it. Compiling takes seconds, so the result is
// kept under the digest of all that it was made from.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const RESULT = 'src/xml/kernel/binary.json';
const SHARED = ['scripts/kernel.mjs', 'src/xml/ascii.ts', 'src/xml/kernel/layout.ts'];
const FLAGS = '-O3 --converge --noAssert --runtime stub --enable simd --importMemory --noExportMemory'.split(' ');

function digest() {
  const hash = createHash('sha256');
  const own = readdirSync('kernel').map((name) => `kernel/${name}`);
  for (const file of [...own, ...SHARED, 'node_modules/assemblyscript/package.json']) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const writeFile = (_name, content) => {
    binary = content;
  };
  const { error, stderr } = await asc.main(['kernel/index.ts', '--outFile', 'kernel.wasm', ...FLAGS], { writeFile });
  if (error) throw new Error(`the kernel does not compile:\n${stderr}`);
  return `${JSON.stringify({ bytes: JSON.stringify([...binary]) })}\n`;
}

/** Writes a file by renaming, since builds may run side by side, and none must see half a file. */
function writeWhole(path, text) {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}

async function build() {
  const kept = `node_modules/.cache/kernel-${digest()}.json`;
  mkdirSync(dirname(kept), { recursive: true });
  if (!existsSync(kept)) writeWhole(kept, await compile());
  const text = readFileSync(kept, 'utf8');
  if (!existsSync(RESULT) || readFileSync(RESULT, 'utf8') !== text) writeFileSync(RESULT, text);
}

let built;

export function buildKernel() {
  built ??= build();
  return built;
}
