// Bundles a program into parts. Whatever the source loads with `require` is a part of its own, so that a run reads only
// the code that it needs. src/host/parts loads them.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { build } from 'rolldown';
import { buildKernel } from './kernel.mjs';
import { moduleKit } from './kit/index.mjs';
import { noticesOf } from './licences.mjs';
import { pageScripts } from './page-scripts.mjs';

const SOURCE = resolve('src');

function digestOf(texts) {
  const hash = createHash('sha256');
  for (const text of texts) hash.update(text);
  return hash.digest('hex').slice(0, 16);
}

/** Names this build in the compile cache, so that no entry outlives the compiler that made it. */
function sourceDigest() {
  const entries = readdirSync('src', { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const files = entries.map((entry) => join(entry.parentPath ?? entry.path, entry.name));
  return digestOf(['package.json', ...files.sort()].map((file) => readFileSync(file)));
}

/** Makes an entry of each module or package that our source requires, and points the call at that entry's file. */
function lazyParts(fileOf) {
  const emitted = new Set();
  return {
    name: 'lazy-parts',
    resolveId: {
      filter: { id: /^[^\0]/ },
      async handler(request, importer, { kind }) {
        if (kind !== 'require-call' || !importer.startsWith(SOURCE) || isBuiltin(request)) return null;
        const { id } = await this.resolve(request, importer);
        const fileName = fileOf(id.startsWith(SOURCE) ? relative(SOURCE, id) : request);
        if (!emitted.has(id)) this.emitFile({ type: 'chunk', id, fileName, preserveSignature: 'strict' });
        emitted.add(id);
        return { id: `./${fileName}`, external: 'absolute' };
      },
    },
  };
}

const EXPORT_GETTER =
  /^Object\.defineProperty\(exports, (["'][\w$]+["']), \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$.]+);\s*\}\s*\}\);$/gm;

/**
 * The bundler ends a part with a getter for each export, and the core's hundreds of them slow every start. Assignments
 * do as well, since no module of ours exports a variable that changes.
 */
const plainExports = {
  name: 'plain-exports',
  renderChunk: (code) => code.replace(EXPORT_GETTER, 'exports[$1] = $2;'),
};

/** Puts all that the main module imports into one chunk, instead of a chunk for each set of parts that shares it. */
function coreOf(main) {
  let core;
  return (id, graph) => {
    if (!core) {
      core = new Set([main]);
      for (const member of core) for (const each of graph.getModuleInfo(member)?.importedIds ?? []) core.add(each);
      core.delete(main);
    }
    return core.has(id) ? 'core' : null;
  };
}

/** The file of the part whose entry is a module, given by its path in src/, or a package. */
export function partName(module) {
  return `${module.replace(/\.ts$/, '').replace(/[\\/]/g, '-')}.js`;
}

/**
 * CommonJS modules by their file names. `entries` maps file names to modules. All that `main` imports is kept together.
 */
export async function bundle(entries, { main, minify = !process.env.XSLT_RUN_DEBUG, define = {}, ...output } = {}) {
  await buildKernel();
  const built = await build({
    input: Object.fromEntries(Object.entries(entries).map(([file, path]) => [file.replace(/\.js$/, ''), path])),
    platform: 'node',
    plugins: [lazyParts(partName), pageScripts, moduleKit, plainExports],
    transform: { target: 'node20', define: { BUILD: JSON.stringify(sourceDigest()), ...define } },
    moduleTypes: { '.css': 'text' },
    checks: { eval: false, pluginTimings: false },
    write: false,
    output: {
      format: 'cjs',
      strict: true,
      // One character beyond ASCII would double the size of a whole part in memory.
      charset: 'ascii',
      minify,
      esModule: false,
      generatedCode: { symbols: false },
      codeSplitting: main ? { groups: [{ name: coreOf(resolve(main)), debugName: 'core' }] } : undefined,
      ...output,
    },
  });
  const withNotices = ({ code, moduleIds }) => {
    const notices = noticesOf(moduleIds).replaceAll('*/', '* /');
    return notices ? `${code}\n/*!\n${notices}*/` : code;
  };
  return {
    files: Object.fromEntries(built.output.map((chunk) => [chunk.fileName, withNotices(chunk)])),
    modules: built.output.flatMap(({ moduleIds }) => moduleIds),
  };
}

/** Wraps a module in a function, as a script, since V8's cached code is available only for scripts. */
const asScript = (module) => `(function (exports, require, module) {${module}\n})`;

/** The parts of the program whose entry is `main`, and the module that loads them, which is bundled from `launcher`. */
export async function bundleProgram(main, launcher) {
  const { files, modules } = await bundle({ 'main.js': main }, { main });
  const parts = Object.fromEntries(Object.entries(files).map(([name, module]) => [name, asScript(module)]));
  const define = { PARTS_DIGEST: JSON.stringify(digestOf(Object.entries(parts).flat())) };
  const loading = await bundle({ 'launcher.js': launcher }, { define });
  return { parts, modules, launcher: loading.files['launcher.js'] };
}

/** Like `bundleProgram`, for a program that carries its parts as strings. Its launcher is then one of them. */
export async function embedProgram(main, launcher) {
  const program = await bundleProgram(main, launcher);
  return { ...program, parts: { ...program.parts, 'launcher.js': asScript(program.launcher) } };
}
