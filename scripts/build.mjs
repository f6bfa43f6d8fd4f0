// Bundles the command and the library into dist/.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE, licences } from './bundling.mjs';
import { bundleCommand } from './command-parts.mjs';

/** Each is bundled into a file of its own, which only a run that needs it reads. An install needs nothing else. */
const PACKAGES = ['chalk', 'commander', 'fast-xml-parser', 'iconv-lite', 'parse5'];

const separatePackages = {
  name: 'separate-packages',
  setup({ onResolve }) {
    const filter = new RegExp(`^(${PACKAGES.join('|')})$`);
    onResolve({ filter }, ({ path }) => ({ path: `./packages/${path}.js`, external: true }));
  },
};

async function bundlePackage(name) {
  const outfile = `dist/packages/${name}.js`;
  const { metafile } = await build({ ...BUNDLE, entryPoints: [name], outfile, metafile: true });
  appendFileSync(outfile, licences(metafile));
}

const own = { ...BUNDLE, outdir: 'dist', plugins: [separatePackages] };

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await Promise.all([
  bundleCommand(own),
  build({
    ...own,
    entryPoints: {
      launcher: 'src/cli/launcher.ts',
      index: 'src/index.ts',
      'library-worker': 'src/api/threads/worker.ts',
    },
  }),
  ...PACKAGES.map(bundlePackage),
]);
writeFileSync('dist/worker.js', "require('./launcher.js').command.worker();\n");
execFileSync(process.execPath, ['scripts/warm-up.cjs'], { stdio: 'pipe' });
