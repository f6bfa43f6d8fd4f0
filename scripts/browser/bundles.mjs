// Bundles the polyfill and the library for browsers. Each is one file, since a page cannot load a part in mid-run.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { buildKernel } from '../kernel.mjs';
import { noticesOf } from '../licences.mjs';
import { pageScripts } from '../page-scripts.mjs';
import { moduleName, withoutRequire } from '../requires.mjs';
import { knownInPolyfill, LIBRARY, POLYFILL } from './contents.mjs';
import { buildPlayground } from './playground.mjs';
import { shrink } from './shrink.mjs';

const IS_MINIFIED = !process.env.XSLT_RUN_DEBUG;
const MOST_POLYFILL_BYTES = 200_000;

const standIn = (name) => resolve('src/browser/stand-ins', name);
const LEFT_OUT = standIn('left-out.ts');

/** The packages and files for which `require` gives the default export, instead of all the exports. */
const WHOLE_EXPORTS = /^html-encoding-sniffer$|\.json$/;

function exportsOf(path) {
  return [...readFileSync(path, 'utf8').matchAll(/^export (?:function\*?|class|const) (\w+)/gm)].map(
    ([, name]) => name,
  );
}

function replacement(path, standInName) {
  const file = standInName && standIn(standInName);
  const given = file ? exportsOf(file) : [];
  const lines = exportsOf(path).map((name) =>
    given.includes(name)
      ? `export { ${name} } from ${JSON.stringify(file)};`
      : `export function ${name}() { leftOut('${moduleName(path)}'); }`,
  );
  return [`import { leftOut } from ${JSON.stringify(LEFT_OUT)};`, ...lines].join('\n');
}

function treatmentOf(module, { standIns, takesPart }) {
  const isTaken = module in standIns || takesPart(module);
  return isTaken ? { isDefault: WHOLE_EXPORTS.test(module) } : { leftOut: [LEFT_OUT, module] };
}

function forBrowsers(contents) {
  return {
    name: 'for-browsers',
    load: {
      filter: { id: /\.ts$/ },
      handler(path) {
        const module = moduleName(path);
        return module in contents.standIns
          ? replacement(path, contents.standIns[module])
          : withoutRequire(path, (part) => treatmentOf(part, contents));
      },
    },
  };
}

/** In printable ASCII, a script means the same whatever charset the page and the server give. */
function inAscii(code) {
  return code.replace(/[^\t\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function bundle(input, contents, { name, finish = (code) => code }) {
  const { output } = await build({
    input,
    platform: 'browser',
    plugins: [forBrowsers(contents), pageScripts],
    resolve: { alias: { 'whatwg-encoding': standIn('whatwg-encoding.ts') } },
    transform: { target: 'es2023' },
    moduleTypes: { '.css': 'text' },
    checks: { eval: false, pluginTimings: false },
    write: false,
    output: { format: 'iife', name, strict: true, comments: false, minify: IS_MINIFIED },
  });
  const [{ code, exports, imports, moduleIds }] = output;
  if (imports.length > 0) throw new Error(`${input} reaches ${imports}, which a browser does not have`);
  const notices = noticesOf(moduleIds).replaceAll('*/', '* /');
  return { code: inAscii(`/*! xslt-run, MIT licence\n${notices}*/\n${IS_MINIFIED ? finish(code) : code}`), exports };
}

export async function buildPolyfill() {
  const known = await knownInPolyfill();
  const { code } = await bundle('src/browser/polyfill/index.ts', POLYFILL, { finish: (text) => shrink(text, known) });
  const size = gzipSync(code).length;
  if (size > MOST_POLYFILL_BYTES && IS_MINIFIED) {
    const cure = 'load what is new with require, which keeps it out, or list it in scripts/browser/contents.mjs';
    throw new Error(`the polyfill is ${size} bytes gzipped, and may be ${MOST_POLYFILL_BYTES}: ${cure}`);
  }
  mkdirSync('dist/browser', { recursive: true });
  writeFileSync('dist/browser/polyfill.js', code);
}

/** Writes the library as an ES module, and builds the playground around it. */
export async function buildBrowserLibrary() {
  await buildKernel();
  const { code, exports } = await bundle('src/browser/library/index.ts', LIBRARY, { name: 'xsltRun' });
  mkdirSync('dist/browser', { recursive: true });
  writeFileSync('dist/browser/index.mjs', `${code}\nexport const { ${exports.join(', ')} } = xsltRun;\n`);
  await buildPlayground(code);
}
