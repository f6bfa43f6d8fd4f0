// Bundles the command and the library into dist/.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLE, licences } from './bundling.mjs';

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

/** The launcher runs this bundle as a script, whose value is a function that gives its exports. */
async function bundleCommand() {
  const { outputFiles } = await build({
    ...own,
    entryPoints: { cli: 'src/cli/main.ts' },
    banner: { js: '(function (require, __dirname, module = {}) { return (function () {' },
    footer: { js: 'return module.exports; })(); })' },
    minify: !process.env.XSLT_RUN_DEBUG,
    write: false,
  });
  // Regular expressions keep their characters, and one beyond ASCII would double the size of the whole in memory.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync('dist/cli.js', outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await Promise.all([
  bundleCommand(),
  build({
    ...own,
    entryPoints: {
      launcher: 'src/cli/launcher.ts',
      index: 'src/index.ts',
      'library-worker': 'src/library/threads/worker.ts',
    },
  }),
  ...PACKAGES.map(bundlePackage),
]);
writeFileSync('dist/worker.js', "require('./launcher.js').command.worker();\n");
execFileSync(process.execPath, ['scripts/warm-up.cjs'], { stdio: 'pipe' });
