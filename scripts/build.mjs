import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', outdir: 'dist' };
const packages = ['chalk', 'commander', 'fast-xml-parser', 'iconv-lite', 'parse5'];

/** Each package is a file of its own, so that a run which does not need it does not read it. */
const separatePackages = {
  name: 'separate-packages',
  setup({ onResolve }) {
    const filter = new RegExp(`^(${packages.join('|')})$`);
    onResolve({ filter }, ({ path }) => ({ path: `./packages/${path}.js`, external: true }));
  },
};

await Promise.all([
  build({
    ...common,
    entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts', 'library-worker': 'src/library/threads/worker.ts' },
    plugins: [separatePackages],
  }),
  build({ ...common, entryPoints: Object.fromEntries(packages.map((name) => [`packages/${name}`, name])) }),
]);
writeFileSync('dist/worker.js', "require('./cli.js').worker();\n");
