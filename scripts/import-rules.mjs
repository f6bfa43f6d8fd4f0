// Writes biome.imports.json, the linter's rules for what each folder of src/ may import, from one table.
import { writeFileSync } from 'node:fs';

/** A folder may import the folders that are listed for it, and all that those may import. */
const IMPORTS = {
  bytes: [],
  diagnostics: ['bytes'],
  dialect: [],
  xml: ['diagnostics', 'dialect'],
  tree: ['xml'],
  xdm: ['tree'],
  serialize: ['xdm'],
  numbering: ['xdm'],
  regex: ['numbering'],
  schema: ['regex', 'compiler/xpath'],
  runtime: ['serialize', 'regex'],
  functions: ['runtime'],
  'schema-aware': ['schema', 'runtime'],
  'compiler/xpath': ['xdm'],
  'compiler/xslt': ['compiler/xpath'],
  'compiler/schematron': ['compiler/xslt', 'functions'],
  'compiler/ir': ['compiler/xpath', 'functions'],
  'compiler/schema-advice': ['compiler/ir', 'compiler/xslt', 'schema'],
  'compiler/lower': ['compiler/ir', 'compiler/xslt', 'schema-aware'],
  'compiler/optimize': ['compiler/ir'],
  'compiler/codegen': ['compiler/optimize'],
  'compiler/report': ['compiler/codegen', 'compiler/lower'],
  host: ['xml'],
  driver: ['compiler/report', 'compiler/schema-advice', 'compiler/schematron', 'host'],
  api: ['driver'],
  browser: ['api'],
  standalone: ['api'],
  cli: ['standalone'],
};

/** The folders that may use Node. The rest is the core, which also runs in a browser. */
const KNOW_NODE = ['host', 'driver/threads', 'api', 'cli'];
const NODE_GLOBALS = ['Buffer', 'process', 'global', '__dirname', '__filename', 'setImmediate'];
const NO_NODE = 'The core knows nothing of Node: use src/bytes, or have the host hand it in.';

function reachable(folder) {
  return [folder, ...IMPORTS[folder].flatMap(reachable)];
}

/** Inside the compiler, a sibling is imported without `compiler/` in its path. */
function patternsFor(forbidden, importer) {
  const isSibling = forbidden.startsWith('compiler/') && importer.startsWith('compiler/');
  const name = isSibling ? forbidden.slice('compiler/'.length) : forbidden;
  return ['..', '../..', '../../..', '../../../..'].map((up) => `${up}/${name}/**`);
}

function override(folder) {
  const allowed = reachable(folder);
  const group = Object.keys(IMPORTS)
    .filter((other) => !allowed.includes(other))
    .flatMap((other) => patternsFor(other, folder));
  if (!allowed.some((other) => other.startsWith('compiler/'))) group.push('**/compiler/**');
  const patterns = [{ group, message: 'Imports run one way: see scripts/import-rules.mjs.' }];
  const deniedGlobals = Object.fromEntries(NODE_GLOBALS.map((name) => [name, NO_NODE]));
  const style = {
    noRestrictedImports: { level: 'error', options: { patterns } },
    noRestrictedGlobals: { level: 'error', options: { deniedGlobals } },
  };
  const rules = { style, correctness: { noNodejsModules: 'error' } };
  return { includes: [`src/${folder}/**`], linter: { rules } };
}

const withNode = {
  includes: KNOW_NODE.map((folder) => `src/${folder}/**`),
  linter: { rules: { style: { noRestrictedGlobals: 'off' }, correctness: { noNodejsModules: 'off' } } },
};

writeFileSync('biome.imports.json', JSON.stringify({ overrides: [...Object.keys(IMPORTS).map(override), withNode] }));
