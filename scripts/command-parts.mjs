// Bundles the command into dist/parts. Whatever the source loads with `require('….ts')` is a part of its own, so that
// a run reads only the code that it needs. src/cli/launcher.ts loads the parts.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';

const MAIN = resolve('src/cli/main.ts');

const partName = (path) => path.slice(resolve('src').length + 1, -3).replace(/[\\/]/g, '-');

function requiredModules() {
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.flatMap((name) =>
    [...readFileSync(join('src', name), 'utf8').matchAll(/require\('(\.[^']*\.ts)'\)/g)].map(([, path]) =>
      resolve('src', dirname(name), path),
    ),
  );
}

const parts = {
  name: 'parts',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\.ts$/ }, ({ kind, path, resolveDir }) => {
      if (kind === 'entry-point') return { path, namespace: 'entry' };
      return kind === 'require-call' ? { path: `./${partName(resolve(resolveDir, path))}.js`, external: true } : null;
    });
    // Since every entry imports the main module, all that the main module imports stays in one piece.
    onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => ({
      contents: `import ${JSON.stringify(MAIN)}; export * from ${JSON.stringify(path)};`,
      resolveDir: '.',
    }));
  },
};

/** An ES module from esbuild as a script, whose value is a function that gives the exports. Only scripts have a code cache. */
function asScript(module) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const body = module
    .replace(/(?<=^|[;\n}])import ?\{([\w$,\s]*)\} ?from ?("[^"]+");/g, (_, names, path) => {
      return `const {${names.replaceAll(' as ', ':')}} = require(${path});`;
    })
    .replace(/(?<=^|[;\n}])import ?("\.[^"]+");/g, '')
    .replace(
      /export ?\{([\w$,\s]*)\};\s*$/,
      (_, names) => `return {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};`,
    )
    // Regular expressions keep their characters, and one beyond ASCII would double the size of the whole in memory.
    .replace(/[\x80-\uffff]/g, escaped);
  return `(function (require, __dirname) { 'use strict'; ${body}\n})`;
}

export async function bundleCommand(settings) {
  const { outputFiles } = await build({
    ...settings,
    entryPoints: Object.fromEntries([MAIN, ...requiredModules()].map((path) => [partName(path), path])),
    plugins: [...settings.plugins, parts],
    format: 'esm',
    splitting: true,
    minify: !process.env.XSLT_RUN_DEBUG,
    write: false,
  });
  mkdirSync('dist/parts');
  for (const { path, text } of outputFiles) writeFileSync(join('dist/parts', basename(path)), asScript(text));
}
