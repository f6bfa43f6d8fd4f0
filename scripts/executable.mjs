// Builds build/xslt-run, a single executable for machines with no Node, from the Node that runs this script.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { BUNDLE, licences } from './bundling.mjs';

const output = resolve('build', process.platform === 'win32' ? 'xslt-run.exe' : 'xslt-run');
// pkg finds postject with npx, from its temporary folder, so that folder must lie inside the project.
const scratch = resolve('build', 'scratch');

const ENTRY = `
  import { isMainThread } from 'node:worker_threads';
  import { main, worker } from './src/cli/main.ts';
  if (isMainThread) main(process.argv0, process.argv.slice(2)).then(process.exit);
  else worker();`;

/** An executable has no files for workers to start from, so the bundle is a function that knows its own text. */
async function writeBundle(path) {
  const { outputFiles, metafile } = await build({
    ...BUNDLE,
    stdin: { contents: ENTRY, resolveDir: '.' },
    define: { ...BUNDLE.define, EXECUTABLE_SOURCE: 'ownSource' },
    banner: { js: "(function executable() { 'use strict'; const ownSource = '(' + executable + ')()';" },
    footer: { js: '})();' },
    metafile: true,
    write: false,
  });
  writeFileSync(path, outputFiles[0].text);
  writeFileSync('build/LICENSES.txt', readFileSync('LICENSE', 'utf8') + licences(metafile));
}

/** pkg can swallow a failure. A piped input also proves that workers start. */
function check() {
  const input = readFileSync('samples/orders/input.xml');
  const result = execFileSync(output, ['-', 'samples/orders/style.xsl'], { input, env: {} });
  if (!result.equals(readFileSync('samples/orders/expected/orders.csv')))
    throw new Error('the executable gives a wrong result');
}

rmSync('build', { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });
await writeBundle(`${scratch}/xslt-run.js`);
process.env.TMPDIR = process.env.TEMP = scratch;
const { default: sea } = createRequire(import.meta.url)('@yao-pkg/pkg/lib-es5/sea.js');
const platform = { darwin: 'macos', win32: 'win' }[process.platform] ?? process.platform;
await sea(`${scratch}/xslt-run.js`, {
  useLocalNode: true,
  signature: true,
  seaConfig: { useCodeCache: true },
  targets: [{ nodeRange: `node${process.versions.node}`, platform, arch: process.arch, output }],
});
rmSync(scratch, { recursive: true });
check();
console.log(`built ${output}`);
