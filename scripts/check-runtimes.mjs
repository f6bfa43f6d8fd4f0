// Runs the catalogue sample's compiled module in Bun, Deno and workerd, which it installs from the npm registry.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const sample = (name) => JSON.stringify(readFileSync(`samples/catalogue/${name}`, 'utf8'));

const FILES = {
  'check.mjs': `import stylesheet from './style.mjs';
    export function check() {
      if (stylesheet.transform(${sample('input.xml')}).text !== ${sample('expected/catalogue.html')})
        throw new Error('the module gives a wrong result');
    }`,
  'main.mjs': "import { check } from './check.mjs'; check();",
  'worker.mjs': "import { check } from './check.mjs'; export default { test: check };",
  'workerd.capnp': `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (compatibilityDate = "2024-01-01", modules = [
      ${['worker.mjs', 'check.mjs', 'style.mjs'].map((name) => `(name = "${name}", esModule = embed "${name}")`)}
    ]))]);`,
};

/** Each runtime's package, and the words that run the check there. */
const RUNTIMES = { bun: ['main.mjs'], deno: ['run', 'main.mjs'], workerd: ['test', 'workerd.capnp'] };

const folder = mkdtempSync(join(tmpdir(), 'xslt-run-runtimes-'));
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
const run = (program, ...words) => execFileSync(program, words, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
try {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const compile = ['--compile', resolve('samples/catalogue/style.xsl'), '-o', 'style.mjs'];
  run(process.execPath, resolve('bin/xslt-run.js'), ...compile);
  run('npm', 'install', '--prefix', '.', '--no-audit', ...Object.keys(RUNTIMES));
  for (const [name, words] of Object.entries(RUNTIMES)) {
    const program = join(folder, 'node_modules/.bin', name);
    run(program, ...words);
    console.log(`ok: ${name}, ${run(program, '--version').split('\n')[0]}`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
