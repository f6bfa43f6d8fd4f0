// Makes calls of every library function from its signature, with arguments that grow with the input.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** By a parameter's type: a small value, and those that grow. The variables are declared in `construct-growth.mjs`. */
const VALUES = [
  [/^function/, undefined],
  [/^(node|element)\(\)[*+]/, '.', '$nodes'],
  [/^(node|element|document-node)\(\)/, '.', '/r', '/r/wide'],
  [/^item\(\)[*+]/, '1', '$nodes', '$numbers', '$text'],
  [/^item\(\)/, '.', '/r'],
  [/^map\(.*[*+]$/, 'map {}', '$strings ! map { . : 1 }'],
  [/^map/, 'map {}', '$map'],
  [/^array\(.*[*+]$/, '[1]', '$numbers ! [.]'],
  [/^array/, '[1, 2]', '$array'],
  [/^xs:string[*+]/, 'string(@id)', '$strings'],
  [/^xs:string/, "'1'", '$text'],
  [/^xs:anyAtomicType[*+]/, '1', '$numbers', '$strings'],
  [/^xs:integer[*+]/, '1', '$numbers ! (. mod 9000 + 32)'],
  [/^xs:(integer|double|decimal|numeric|anyAtomicType)/, '1'],
  [/^xs:boolean/, 'true()'],
  [/^xs:dateTime/, 'current-dateTime()'],
  [/^xs:date/, 'current-date()'],
  [/^xs:time/, 'current-time()'],
  [/^xs:(duration|dayTimeDuration)/, "xs:dayTimeDuration('PT1H')"],
  [/^xs:QName/, 'node-name()'],
];

/** These print, fail on purpose or read files. */
const LEFT_OUT = /:(trace|error|doc|document|collection|uri-collection|transform)$|unparsed-text|json-doc|-available/;

/** A function item of the right arity, whose result fits where any does. */
function functionFor(type) {
  const arity = type.slice(0, type.lastIndexOf(') as')).split(',').length;
  const parameters = Array.from({ length: arity }, (_, i) => `$p${i}`);
  return `function (${parameters}) { ${type.endsWith('xs:boolean') ? 'true()' : '1'} }`;
}

function loadLibrary(folder) {
  const outfile = join(folder, 'library.cjs');
  const contents = `export * from './functions/library.ts'; export * from './functions/prefixes.ts';
    export * from './dialect/dialect.ts';`;
  const resolveDir = fileURLToPath(new URL('../../src', import.meta.url));
  buildSync({ stdin: { contents, resolveDir }, outfile, bundle: true, platform: 'node' });
  return createRequire(import.meta.url)(outfile);
}

/** The values for the parameters that must be given, and for a first one that need not. */
function valuesFor(signature) {
  const parameters = signature
    .slice(0, signature.lastIndexOf(') as '))
    .split(/\$[\w-]+ as /)
    .slice(1);
  return parameters
    .filter((text, i) => i === 0 || !text.includes(':='))
    .map((text) => text.replace(/( :=.*|, (\.\.\.)?)$/, ''))
    .map((type) => {
      const [, small = functionFor(type), ...large] = VALUES.find(([pattern]) => pattern.test(type)) ?? [];
      return { small, large };
    });
}

/** For each function: a small call on every record, a call with each argument large, and one with all of them large. */
export function functionCalls(folder) {
  const { FunctionLibrary, FUNCTION_PREFIXES: prefixes, dialectOf } = loadLibrary(folder);
  const [library, dialect] = [new FunctionLibrary(), dialectOf('3.0')];
  const definitions = Object.values(prefixes).flatMap((uri) =>
    library.namesIn(uri, dialect).flatMap((local) => library.find({ uri, local }, dialect)),
  );
  const calls = {};
  for (const { name, signature } of definitions.map(({ definition }) => definition)) {
    if (LEFT_OUT.test(name)) continue;
    const values = valuesFor(signature);
    const smalls = values.map(({ small }) => small);
    const add = (label, focus, args) => {
      calls[`${name}(${args.join(', ')})${label}`] = `{count(${focus} ! ${name}(${args.join(', ')}))}`;
    };
    if (smalls.some((small) => /^\.$|@|node-name/.test(small))) add(' on each record', '$nodes', smalls);
    for (const [i, { large }] of values.entries()) for (const each of large) add('', '$nodes[1]', smalls.with(i, each));
    if (values.filter(({ large }) => large.length > 0).length > 1)
      add(
        '',
        '$nodes[1]',
        values.map(({ small, large }) => large[0] ?? small),
      );
  }
  return { prefixes, calls };
}
