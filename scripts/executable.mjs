// Builds build/xslt-run, a single executable for machines with no Node, from the Node that runs this script.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { noticesOf } from './licences.mjs';
import { embedProgram } from './parts.mjs';

const output = resolve('build', process.platform === 'win32' ? 'xslt-run.exe' : 'xslt-run');
// pkg finds postject with npx, from its temporary folder, so that folder must lie inside the project.
const scratch = resolve('build', 'scratch');

const ENTRY = `
  const launcher = {};
  (0, eval)(parts['launcher.js'])(launcher, require);
  launcher.start(parts).main(process.argv0, process.argv.slice(2)).then(process.exit);`;

/** The executable holds a whole Node. Its notice lies beside it, or where Debian and its like keep such files. */
function nodeLicence() {
  const home = dirname(realpathSync(process.execPath));
  const places = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE', '../share/doc/nodejs/copyright'];
  const found = [process.env.NODE_LICENSE, ...places.map((place) => join(home, place))].find(existsSync);
  if (!found) throw new Error("Node's licence is not beside it: set NODE_LICENSE to the path of that file");
  return `Node.js\n\n${readFileSync(found, 'utf8')}`;
}

async function writeBundle(path) {
  const { parts, modules } = await embedProgram('src/cli/main.ts', 'src/cli/executable-launcher.ts');
  const notices = [readFileSync('LICENSE', 'utf8'), noticesOf(modules), nodeLicence()].join('\n');
  writeFileSync(path, `const parts = ${JSON.stringify(parts)};${ENTRY}\n/*!\n${notices.replaceAll('*/', '* /')}*/`);
  writeFileSync('build/LICENSES.txt', notices);
}

/** Runs the executable once, since pkg can fail without saying so. The piped input also proves that workers start. */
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
  targets: [{ nodeRange: `node${process.versions.node}`, platform, arch: process.arch, output }],
});
rmSync(scratch, { recursive: true });
check();
console.log(`built ${output}`);
