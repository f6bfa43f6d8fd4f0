// In a stylesheet of 200 templates or more, imported templates are compiled when they are first called, and the cache
// shares their code between the stylesheets that import them.
import { readdirSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Folder } from './folder.ts';

const CACHE = '../.cache/xslt-run';
const module = (declarations) =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">\n${declarations}</xsl:stylesheet>`;
const driver = (declarations = '') => module(`<xsl:import href="library.xsl"/>${declarations}`);
const numbered = (make) => Array.from({ length: 200 }, (_, i) => make(i)).join('');

const LIBRARY = module(`<xsl:template match="faulty"><xsl:value-of select="$missing"/></xsl:template>
  <xsl:output omit-xml-declaration="yes"/>
  <xsl:variable name="mark" select="'m'"/>
  <xsl:key name="k" match="e1" use="@k"/>
  <xsl:attribute-set name="set"><xsl:attribute name="a">1</xsl:attribute></xsl:attribute-set>
  <xsl:template name="named">n</xsl:template>
  <xsl:template match="/">
    <o xsl:use-attribute-sets="set">
      <xsl:value-of select="concat($mark, count(key('k', 'x')))"/>
      <xsl:call-template name="named"/>
      <xsl:apply-templates select="r/*"/>
      <xsl:apply-templates select="r/*" mode="sparse"/>
    </o>
  </xsl:template>
  <xsl:template match="text()" mode="sparse"/>
  <xsl:template match="e1" mode="sparse">s</xsl:template>
  ${numbered((i) => `<xsl:template match="e${i}">(${i})</xsl:template>`)}`);

const FILES = {
  'library.xsl': LIBRARY,
  'plain.xsl': driver(),
  'a.xml': '<r><e1 k="x"/><e2 k="x">t</e2></r>',
  'b.xml': '<r><e3/></r>',
  'faulty.xml': '<r><faulty/></r>',
};
const PLAIN = '<o a="1">m1n(1)(2)s</o>';
const output = (folder, words) => folder.run(words).stdout.trim();

describe('a static error in an imported template', () => {
  const error = { status: expect.toSatisfy(Boolean), stderr: expect.stringMatching(/^library.xsl:2:.*XPST0008/) };

  test('is reported by the runs that reach it, from the cache too', () => {
    const folder = new Folder(FILES);
    for (const _ of ['first', 'again']) {
      expect(output(folder, 'a.xml plain.xsl')).toBe(PLAIN);
      expect(folder.run('faulty.xml plain.xsl')).toMatchObject(error);
    }
  });

  test.each(['--check plain.xsl', '--strict a.xml plain.xsl', 'a.xml library.xsl'])('stops xslt-run %s', (words) => {
    const folder = new Folder(FILES);
    folder.run('a.xml plain.xsl');
    expect(folder.run(words)).toMatchObject(error);
  });
});

test('a later run adds the templates that it needs to the cache', () => {
  const folder = new Folder(FILES);
  const results = ['a', 'b', 'a', 'b'].map((name) => output(folder, `${name}.xml plain.xsl`));
  expect(results).toEqual([PLAIN, '<o a="1">m0n(3)</o>', PLAIN, '<o a="1">m0n(3)</o>']);
});

test('another stylesheet over the same library adds little to the cache', () => {
  const folder = new Folder({ ...FILES, 'other.xsl': driver('<xsl:param name="unused"/>') });
  const cached = () =>
    readdirSync(folder.path(CACHE)).reduce((sum, name) => sum + statSync(folder.path(`${CACHE}/${name}`)).size, 0);
  folder.run('a.xml plain.xsl');
  const first = cached();
  expect(output(folder, 'a.xml other.xsl')).toBe(PLAIN);
  expect(cached() - first).toBeLessThan(first / 4);
});

test.each([
  ['a named template', '<xsl:template name="named">N</xsl:template>', '<o a="1">m1N(1)(2)s</o>'],
  ['a rule', '<xsl:template match="e2">[<xsl:apply-imports/>]</xsl:template>', '<o a="1">m1n(1)[(2)]s</o>'],
  ['a rule for any name', '<xsl:template match="*[@k]">*</xsl:template>', '<o a="1">m1n**s</o>'],
  ['a variable', '<xsl:variable name="mark">M</xsl:variable>', '<o a="1">M1n(1)(2)s</o>'],
  ['a key', '<xsl:key name="k" match="e2" use="@k"/>', '<o a="1">m2n(1)(2)s</o>'],
  [
    'an attribute set',
    '<xsl:attribute-set name="set"><xsl:attribute name="a">2</xsl:attribute></xsl:attribute-set>',
    '<o a="2">m1n(1)(2)s</o>',
  ],
  ['the output', '<xsl:output method="text"/>', 'm1n(1)(2)s'],
  ['a name in a sparse mode', '<xsl:template match="e2" mode="sparse">S</xsl:template>', '<o a="1">m1n(1)(2)sS</o>'],
  ['text in a sparse mode', '<xsl:template match="text()" mode="sparse">T</xsl:template>', '<o a="1">m1n(1)(2)sT</o>'],
])('a stylesheet that overrides %s shares none of the code that depends on it', (_, declarations, expected) => {
  const results = { 'plain.xsl': PLAIN, 'own.xsl': expected };
  for (const order of [Object.keys(results), Object.keys(results).reverse()]) {
    const folder = new Folder({ ...FILES, 'own.xsl': driver(declarations) });
    for (const name of [...order, order[0]]) expect(output(folder, `a.xml ${name}`), name).toBe(results[name]);
  }
});

test('a change in the library reaches every stylesheet over it', () => {
  const folder = new Folder({ ...FILES, 'other.xsl': driver() });
  const both = () => ['plain', 'other'].map((name) => output(folder, `a.xml ${name}.xsl`));
  expect(both()).toEqual([PLAIN, PLAIN]);
  folder.write({ 'library.xsl': LIBRARY.replace('(2)', '(two)') });
  expect(both()).toEqual([PLAIN, PLAIN].map((each) => each.replace('(2)', '(two)')));
});

describe("a document that lies among a library's modules", () => {
  const values = ['name(*)', '*/@d', "count(id('x'))", 'count(//text())', '.', '//comment()', 'count(*/namespace::*)'];
  const show = `<xsl:template match="/"><xsl:for-each select="document('words.xml')">
    ${values.map((each) => `<xsl:value-of select="${each}"/>`).join('|')}</xsl:for-each></xsl:template>`;
  const parts = Object.fromEntries([1, 2, 3].map((n) => [`lib/${n}.xsl`, module('')]));
  const includes = [1, 2, 3].map((n) => `<xsl:include href="${n}.xsl"/>`).join('');
  const files = {
    ...FILES,
    ...parts,
    'library.xsl': LIBRARY.replace('\n', '<xsl:include href="lib/main.xsl"/>').replace('match="/"', 'name="unused"'),
    'lib/main.xsl': module(includes + show),
    'lib/words.xml': '<!DOCTYPE p:w SYSTEM "words.dtd"><p:w xmlns:p="urn:p"> <e i="x">é&word;</e><!--c--></p:w>',
    'lib/words.dtd': '<!ATTLIST p:w d CDATA "default"><!ATTLIST e i ID #IMPLIED><!ENTITY word "old">',
    'stripping.xsl': driver('<xsl:strip-space elements="*"/>'),
  };
  const RESULT = 'p:w|default|1|2| éold|c|2';
  const entries = (folder) =>
    readdirSync(folder.path(CACHE)).map((name) => statSync(folder.path(`${CACHE}/${name}`)).ino);

  test('comes from the cache whole, and is still a dependency', () => {
    const folder = new Folder(files);
    expect(output(folder, 'a.xml plain.xsl')).toBe(RESULT);
    const isStored = folder.shell(`grep -l words.dtd ${CACHE}/* | xargs ls -i`).stdout;
    folder.run('a.xml plain.xsl -o out.txt --depfile out.d');
    expect(folder.read('out.txt').trim()).toBe(RESULT);
    expect(folder.read('out.d')).toContain('lib/words.dtd');
    expect(entries(folder)).toContain(Number.parseInt(isStored, 10));
  });

  test('is parsed again when it, its DTD or the way of reading it changes', () => {
    const folder = new Folder(files);
    folder.run('a.xml plain.xsl');
    expect(output(folder, 'a.xml stripping.xsl')).toBe('p:w|default|1|1|éold|c|2');
    folder.write({ 'lib/words.dtd': files['lib/words.dtd'].replace('old', 'new') });
    expect(output(folder, 'a.xml plain.xsl')).toBe(RESULT.replace('old', 'new'));
    folder.write({ 'lib/words.xml': '<w>other</w>' });
    expect(output(folder, 'a.xml plain.xsl')).toBe('w||0|1|other||1');
  });

  test('gives its warnings in every run', () => {
    const folder = new Folder({ ...files, 'lib/words.xml': '<!DOCTYPE w SYSTEM "missing.dtd"><w/>' });
    for (const _ of ['first', 'again']) expect(folder.run('a.xml plain.xsl').stderr).toContain('missing.dtd');
  });
});
