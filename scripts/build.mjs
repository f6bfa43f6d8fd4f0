// Bundles the command and the library into dist/. An install needs nothing else.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildBrowserLibrary, buildPolyfill } from './browser/bundles.mjs';
import { checkModuleSize } from './kit/size-limit.mjs';
import { bundleProgram, embedProgram } from './parts.mjs';

async function buildCommand() {
  const { parts, launcher } = await bundleProgram('src/cli/main.ts', 'src/cli/launcher.ts');
  for (const [name, text] of Object.entries(parts)) writeFileSync(`dist/parts/${name}`, text);
  writeFileSync('dist/launcher.js', launcher);
  writeFileSync('dist/worker.js', "require('./launcher.js').command.serve();\n");
}

/**
 * The text of dist/library.js. Its caller passes in a function that loads Node's modules, since a bundler that writes
 * an ES module leaves no `require`.
 */
const LIBRARY = `const parts = require('./library.json');
let library;

module.exports = (load) => {
  if (!library) {
    const launcher = {};
    new Function('return ' + parts['launcher.js'])()(launcher, load);
    library = launcher.start(parts).library;
  }
  return library;
};
`;

/** The library carries its parts as texts, so that it and its workers also start inside a user's bundle. */
async function buildLibrary() {
  const { parts } = await embedProgram('src/api/main.ts', 'src/api/launcher.ts');
  writeFileSync('dist/library.json', JSON.stringify(parts));
  writeFileSync('dist/library.js', LIBRARY);
  const require = createRequire(import.meta.url);
  const names = Object.keys(require('../dist/library.js')(require));
  writeFileSync(
    'dist/index.js',
    `const library = require('./library.js')(process.getBuiltinModule ?? require);
${names.map((name) => `exports.${name} = library.${name};\n`).join('')}`,
  );
  writeFileSync(
    'dist/index.mjs',
    `import { createRequire } from 'node:module';
import start from './library.js';

const library = start(createRequire(process.execPath));
export const { ${names.join(', ')} } = library;
export default { ...library };
`,
  );
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/parts', { recursive: true });
await Promise.all([buildCommand(), buildLibrary(), buildPolyfill(), buildBrowserLibrary()]);
execFileSync(process.execPath, ['scripts/precompile.cjs'], { stdio: 'pipe' });
checkModuleSize();
