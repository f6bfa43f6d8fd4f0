import { expect, onTestFinished, test } from 'vitest';
import { installKernel } from '../../../src/xml/kernel/installation.ts';
import { loadKernel } from '../../../src/xml/kernel/load.ts';
import { Random } from '../../hardening/random.ts';
import { compile, errorCode, run, stylesheet, transform } from '../../support.ts';
import { pipeTo } from '../streaming/pipe.ts';

const LONG = `<r>${'<p k="1">text<q/></p>'.repeat(40)}<a><b k="2">B</b></a><b k="3"/></r>`;

/** A pattern in the shape that the ISO Schematron skeleton compiles to. */
const pattern = (mode, match) => `
  <xsl:template match="${match}" priority="9" mode="${mode}">
    <xsl:value-of select="@k"/><xsl:apply-templates select="@*|*" mode="${mode}"/>
  </xsl:template>
  <xsl:template match="text()" priority="-1" mode="${mode}"/>
  <xsl:template match="@*|node()" priority="-2" mode="${mode}"><xsl:apply-templates select="@*|*" mode="${mode}"/></xsl:template>`;

test('a mode is not even loaded for a document that lacks the names in its patterns', () => {
  const modes = { found: 'a/b', lacksName: 'a/c', lacksAncestor: 'c//b' };
  const calls = Object.keys(modes).map((mode) => `<xsl:apply-templates select="/" mode="${mode}"/>`);
  const patterns = Object.entries(modes).map(([mode, match]) => pattern(mode, match));
  const style = stylesheet(`<xsl:template match="/">${calls.join('')}</xsl:template>${patterns.join('')}`, '1.0');
  const { output, link } = run(style, LONG, { stream: false });
  expect(output.trim()).toBe('2');
  expect(link.loaded.filter((id) => id.startsWith('mode Q'))).toEqual(['mode Q{}found']);
});

test.each([
  ['an attribute that is selected from outside', '<xsl:template match="text()" mode="m"/>', '//a/*/@k', '2'],
  [
    'attributes that a rule walks to',
    '<xsl:template match="node()" mode="m"><xsl:apply-templates select="@*|*" mode="m"/></xsl:template>',
    '//a',
    '2',
  ],
  ['text that no rule matches', '<xsl:template match="@*" mode="m"/>', '//a', 'B'],
  ['items that are not nodes', '<xsl:template match="text()|@*" mode="m"/>', '7, //a', '7'],
])('the built-in rules still write %s', (_, rules, select, expected) => {
  const style = stylesheet(
    `<xsl:template match="/"><xsl:apply-templates select="${select}" mode="m"/></xsl:template>${rules}`,
  );
  expect(transform(style, LONG).trim()).toBe(expected);
});

const NAMES = ['a', 'b', 'c', 'd', 'e'];
const KINDS = ['*', '@*', 'text()', 'node()', '@* | node()', '*|text()', 'comment()', '@*|*'];

function documentOf(random, depth = 0) {
  const name = random.pick(random.oneIn(12) ? NAMES : ['x', 'y']);
  const child = () => (random.oneIn(3) ? random.pick(['t', '<!--c-->']) : documentOf(random, depth + 1));
  const content = Array.from({ length: depth < 4 ? random.below(7 - depth) : 0 }, child).join('');
  return `<${name}${random.oneIn(3) ? ` k="${random.below(9)}"` : ''}>${content}</${name}>`;
}

/** Mostly rules that keep a mode sparse, and now and then one that does not. */
function rulesOf(random) {
  const walk = () =>
    `<xsl:apply-templates select="${random.oneIn(15) ? '.[false()]' : random.pick(KINDS)}" mode="${random.pick(['m', 'm', 'm', '#current', 'n'])}"/>`;
  const name = () => random.pick(NAMES);
  const rule = (match, body) =>
    `<xsl:template match="${match}" mode="${random.pick(['m', 'm', 'm n', '#all'])}" priority="${random.below(3)}">${body}</xsl:template>`;
  const general = () =>
    rule(
      random.oneIn(15) ? random.pick(['@k', '*[@k]', `${name()}/*`]) : random.pick(KINDS),
      random.oneIn(15) ? '!' : random.pick(['', walk(), walk() + walk()]),
    );
  const named = () =>
    rule(
      random.pick([name(), `${name()}/${name()}`, `${name()}//${name()}[@k]`, `x/*/${name()} | ${name()}`]),
      `[<xsl:value-of select="name(), position()${random.oneIn(6) ? ', last()' : ''}"/>${random.pick(['', '', walk(), walk(), '<xsl:next-match/>'])}]`,
    );
  const mode = random.oneIn(3)
    ? `<xsl:mode name="m" on-no-match="${random.pick(['shallow-skip', 'deep-skip', 'shallow-copy'])}"/>`
    : '';
  return mode + [general, general, general, named, named].map((make) => make()).join('');
}

function trialOf(index) {
  const random = new Random(1, index);
  const select = random.pick(['.', '*/*', '//@k', '//node()']);
  const start = `<xsl:template match="/" priority="9">
    <o><xsl:apply-templates select="${select}" mode="m"/></o></xsl:template>`;
  return { style: stylesheet(start + rulesOf(random)), xml: `<r>${documentOf(random)}${documentOf(random)}</r>` };
}

const skips = ({ loaded, program }) => loaded.some((id) => program.source(id).includes('mayHoldSought'));

test('skipping subtrees never changes a result, streamed or not', () => {
  const kernels = loadKernel();
  const tally = { skipping: 0, streamed: 0 };
  onTestFinished(() => installKernel(undefined));
  for (let index = 0; index < 200; index++) {
    const { style, xml } = trialOf(index);
    const [plain, optimized] = [false, true].map((optimize) => compile(style, { optimize }));
    // The kernel hands over whole subtrees, which can then be skipped in a streamed run too.
    installKernel(() => kernels, true);
    // A copied attribute may come too late for its element.
    if (errorCode(() => pipeTo(plain, xml, { stream: false }))) continue;
    const { results } = pipeTo(plain, xml, { stream: false });
    expect(pipeTo(optimized, xml, { stream: false }).results, style).toEqual(results);
    const piped = pipeTo(optimized, xml, { sizes: [200] });
    expect(piped.results, style).toEqual(results);
    if (skips(optimized.link)) tally[piped.streamed ? 'streamed' : 'skipping']++;
  }
  expect(Math.min(tally.skipping, tally.streamed)).toBeGreaterThan(10);
});
