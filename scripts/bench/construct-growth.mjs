// Times every function and instruction at one size and at ten times that, in this process, and lists those that grow
// much faster than their input.
import { createRequire } from 'node:module';
import { functionCalls } from './function-calls.mjs';
import { IDIOMS, INSTRUCTIONS } from './instructions.mjs';

const SMALL = 1500;
/** Caches and garbage collection make linear work take up to about twice its share. */
const MOST_RATIO = 25;
/** Shorter times are mostly noise. */
const LEAST_MILLISECONDS = 60;

const GLOBALS = {
  n: 'count(/r/x)',
  nodes: '/r/x',
  numbers: '/r/x/xs:integer(.)',
  strings: '/r/x/string(@id)',
  text: "string-join($strings, ' é😀, ')",
  map: 'map:merge($strings ! map { . : 1 })',
  array: 'array { $numbers }',
};

/** Many records, an element with as many attributes, and elements nested a tenth as deep. */
function input(size) {
  const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
  const record = (i) => `<x id="x${i}" xml:id="i${i}" ref="x${(i * 7919) % size}" group="g${i >> 3}">${i}</x>`;
  const deep = `${'<d>x'.repeat(size / 10)}${'</d>'.repeat(size / 10)}`;
  return `<r>${each(size, record)}<wide${each(size, (i) => ` a${i}="${i}"`)}/>${deep}</r>`;
}

function stylesheet(prefixes, body, declarations = '') {
  const namespaces = Object.entries({ ...prefixes, f: 'urn:f' }).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  const globals = Object.entries(GLOBALS).map(([name, select]) => `<xsl:variable name="${name}" select="${select}"/>`);
  return `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${namespaces.join(' ')}
    expand-text="yes" exclude-result-prefixes="#all">${globals.join('')}<xsl:key name="k" match="x" use="@group"/>
    <xsl:template match="/"><out>${body}</out></xsl:template>${declarations}</xsl:stylesheet>`;
}

function milliseconds(action) {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const growsFast = ([small, large]) => large > LEAST_MILLISECONDS && large > small * MOST_RATIO;

/** The times at each size. What seems to grow fast is timed again, since V8 may have been compiling meanwhile. */
function timesOf(compiled, inputs) {
  const round = () => inputs.map((each) => milliseconds(() => compiled.transform(each)));
  compiled.transform(inputs[0]);
  const first = round();
  return growsFast(first) && first[1] < 1000 ? round().map((time, i) => Math.min(time, first[i])) : first;
}

export function* constructGrowth(folder, scale, wanted) {
  yield ['Construct', 'Small', 'Ten times as large', 'Time ratio'];
  const { compile, parse, XsltError } = createRequire(import.meta.url)('../../dist/index.js');
  const { prefixes, calls } = functionCalls(folder);
  const inputs = [1, 10].map((factor) => parse({ content: input(SMALL * scale * factor) }));
  const cases = Object.entries({ ...INSTRUCTIONS, ...IDIOMS, ...calls }).filter(
    ([name]) => wanted.length === 0 || wanted.some((part) => name.includes(part)),
  );
  const refused = [];
  for (const [name, parts] of cases) {
    try {
      const times = timesOf(compile({ content: stylesheet(prefixes, ...[parts].flat()) }), inputs);
      if (!growsFast(times) && wanted.length === 0) continue;
      yield [name, ...times.map((time) => `${time.toFixed(1)} ms`), (times[1] / times[0]).toFixed(0)];
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      if (name in calls && wanted.length === 0) refused.push(name);
      else yield [name, error.code, error.message.slice(0, 100), ''];
    }
  }
  yield [
    `${cases.length - refused.length} were timed, and ${refused.length} calls refused their arguments`,
    '',
    '',
    '',
  ];
}
