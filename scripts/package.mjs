// Adds to dist/ what only the npm package needs: the library's types, the manual page and the completions.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { bashCompletion, fishCompletion, zshCompletion } from './completions.mjs';
import { manualPage } from './manual-page.mjs';

const DECLARATIONS = 'dist/declarations';
/** The entry points that get type declarations, each with the references that its declarations need. */
const REFERENCES = {
  index: '/// <reference types="node" />\n',
  'browser/library/index': '/// <reference types="node" />\n/// <reference lib="dom" />\n',
};

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Keeps only the declarations that an entry refers to. */
function keepDeclarations(file, kept = new Set()) {
  if (kept.has(file)) return;
  kept.add(file);
  const text = readFileSync(join(DECLARATIONS, `${file}.d.ts`), 'utf8');
  const reference = REFERENCES[file] ?? '';
  write(join('dist', `${file}.d.ts`), reference + text.replace(/\.ts(['"])/g, '.js$1'));
  for (const [, path] of text.matchAll(/['"](\.[^'"]*)\.ts['"]/g)) keepDeclarations(join(dirname(file), path), kept);
}

async function commandDefinition() {
  const contents = "export * from './src/cli/options/definitions.ts'; export * from './src/cli/exit-status.ts';";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const emit = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck'];
for (const project of ['.', 'src/browser']) {
  const words = [
    'node_modules/typescript/bin/tsc',
    '-p',
    project,
    ...emit,
    '--rootDir',
    'src',
    '--outDir',
    DECLARATIONS,
  ];
  execFileSync(process.execPath, words, { stdio: 'inherit' });
}
for (const entry of Object.keys(REFERENCES)) keepDeclarations(entry);
rmSync(DECLARATIONS, { recursive: true });

const definition = await commandDefinition();
write('dist/man/xslt-run.1', manualPage(definition, JSON.parse(readFileSync('package.json', 'utf8'))));
write('dist/completions/xslt-run.bash', bashCompletion(definition));
write('dist/completions/_xslt-run', zshCompletion(definition));
write('dist/completions/xslt-run.fish', fishCompletion(definition));
