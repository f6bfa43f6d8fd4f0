import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys(dependencies);

/** Names this build in the code cache and the compile cache, so that neither outlives the code that made it. */
function sourceDigest() {
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256').update(readFileSync('package.json')).update(readFileSync('scripts/build.mjs'));
  for (const name of files.sort()) hash.update(readFileSync(join('src', name)));
  return hash.digest('hex').slice(0, 16);
}

/** Each package is a file of its own, so that a run which does not need it does not read it. */
const separatePackages = {
  name: 'separate-packages',
  setup({ onResolve }) {
    const filter = new RegExp(`^(${packages.join('|')})$`);
    onResolve({ filter }, ({ path }) => ({ path: `./packages/${path}.js`, external: true }));
  },
};

const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', outdir: 'dist' };
const own = { ...common, plugins: [separatePackages], define: { BUILD: JSON.stringify(sourceDigest()) } };

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  // The launcher runs this bundle as a script, whose value is a function that gives its exports.
  build({
    ...own,
    entryPoints: { cli: 'src/cli/main.ts' },
    banner: { js: '(function (require, __dirname, module = {}) { return (function () {' },
    footer: { js: 'return module.exports; })(); })' },
  }),
  build({
    ...own,
    entryPoints: {
      launcher: 'src/cli/launcher.ts',
      index: 'src/index.ts',
      'library-worker': 'src/library/threads/worker.ts',
    },
  }),
  build({ ...common, entryPoints: Object.fromEntries(packages.map((name) => [`packages/${name}`, name])) }),
]);
writeFileSync('dist/worker.js', "require('./launcher.js').command.worker();\n");
execFileSync(process.execPath, ['scripts/warm-up.cjs'], { stdio: 'pipe' });
