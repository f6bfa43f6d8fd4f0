// Builds the kit from which `--compile` assembles a module: the runtime, cut into pieces that say what they need.
// An installed package has no bundler, so all the analysis happens here, and src/standalone/writer only picks pieces.
import { dirname, resolve } from 'node:path';
import { build } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { minifySync } from 'rolldown/utils';
import { withoutRequire } from '../requires.mjs';
import { cutIntoPieces } from './pieces.mjs';

const SUFFIX = '?kit';
const LEFT_OUT = resolve('src/standalone/left-out.ts');

/** The on-demand parts that no compiled module can have, each with its description for the error that a run gets. */
const NEVER = [
  [/^compiler\//, 'the compiler'],
  [/^(schema|driver\/validation)\//, 'XML Schema'],
  [/^(xml\/formats\/|driver\/json-result)/, 'the readers and writers of HTML and JSON'],
  [/^xml\/encoding\/code-pages\//, 'the tables of encodings'],
  [/^tree\/xinclude/, 'XInclude'],
  [/^tree\/portable-tree/, 'the trees that parse() makes'],
];

function treatmentOf(module) {
  const words = NEVER.find(([pattern]) => pattern.test(module))?.[1];
  return { leftOut: words && [LEFT_OUT, words] };
}

const inOneFile = {
  name: 'in-one-file',
  load: { filter: { id: /\.ts$/ }, handler: (path) => withoutRequire(path, treatmentOf) },
};

/** One script, with the names by which the entry exports its top-level declarations. */
async function bundleKit(entry) {
  const { output } = await build({
    input: entry,
    platform: 'neutral',
    plugins: [inOneFile],
    transform: { target: 'es2022' },
    // Tree shaking would turn an unused declaration that may have an effect into a bare statement, which fits no piece.
    treeshake: false,
    write: false,
    output: { format: 'esm', comments: false, minify: false },
  });
  const [{ code, moduleIds, imports }] = output;
  const foreign = [...imports, ...moduleIds.filter((id) => id.includes('node_modules'))];
  if (foreign.length > 0) throw new Error(`a compiled module must hold our code alone, but reaches ${foreign[0]}`);
  const start = code.lastIndexOf('\nexport {');
  const [{ specifiers }] = parseAst(code.slice(start)).body;
  const exported = Object.fromEntries(specifiers.map(({ exported, local }) => [exported.name, local.name]));
  return { script: `'use strict';${code.slice(0, start)}`, exported };
}

/** Shortens all but the top-level names, which can then be told from every other by their length. */
function minified(script) {
  const options = { module: false, mangle: { toplevel: false } };
  const { code, errors } = minifySync('kit.js', script, options);
  if (errors.length > 0) throw new Error(errors[0].message);
  return code;
}

/** Runs the kit, to learn which top-level name holds the topic of each library function. */
function topicsByFunction(code, declared, { allTopics }) {
  const values = new Function(`${code};return [${declared}];`)();
  const pairs = values[declared.indexOf(allTopics)]().flatMap((topic) => {
    const holder = declared[values.indexOf(topic)];
    if (!holder) throw new Error(`the topic of ${topic()[0].name} must be a constant of its own`);
    return topic().map(({ name }) => [name, holder]);
  });
  return Object.fromEntries(pairs.reverse());
}

export async function buildKit(entry) {
  const { script, exported } = await bundleKit(entry);
  const code = minified(script);
  const { pieces, shortNames } = cutIntoPieces(code, exported.define);
  const shortened = (table) =>
    Object.fromEntries(Object.entries(table).map(([key, name]) => [key, shortNames.get(name)]));
  const topics = topicsByFunction(code, [...shortNames.keys()], exported);
  return { pieces, exports: shortened(exported), topics: shortened(topics) };
}

/** A bundler plugin by which `import text from './kit.ts?kit'` gives that module's kit, as JSON. */
export const moduleKit = {
  name: 'module-kit',
  resolveId: {
    filter: { id: /\?kit$/ },
    handler: (request, importer) => resolve(dirname(importer), request),
  },
  load: {
    filter: { id: /\?kit$/ },
    handler: async (id) => ({ code: JSON.stringify(await buildKit(id.slice(0, -SUFFIX.length))), moduleType: 'text' }),
  },
};
