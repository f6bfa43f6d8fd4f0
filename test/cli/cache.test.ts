import { chmodSync, existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Folder, textStylesheet, UNDER_WINE } from './folder.ts';

const CACHE = '../.cache/xslt-run';
const module = (text) => `<!DOCTYPE xsl:stylesheet [<!ENTITY word SYSTEM "word.txt">]>
  ${textStylesheet('', `<xsl:template name="t">${text}&word;</xsl:template>`).replace(/<xsl:template match.*template>/, '')}`;

function folderWith(body, declarations = '', version = '1.0') {
  const style = textStylesheet(body, `<xsl:include href="module.xsl"/>${declarations}`, version);
  return new Folder({ 'a.xml': '<a>1 + 1</a>', 'word.txt': 'w', 'module.xsl': module('m'), 'style.xsl': style });
}

/** What a run printed, and whether it came from the cache. */
function run(folder, words = '') {
  const { stdout, stderr } = folder.run(`a.xml style.xsl --timing ${words}`);
  return [stdout, stderr.includes('compile cache') ? 'hit' : 'miss'];
}

test('the cache follows the content of every module and entity, whatever their times say', () => {
  const folder = folderWith('<xsl:call-template name="t"/>');
  expect([run(folder), run(folder), run(folder, '--no-cache')]).toEqual([
    ['mw', 'miss'],
    ['mw', 'hit'],
    ['mw', 'miss'],
  ]);
  for (const [name, content, result] of [
    ['module.xsl', module('n'), 'nw'],
    ['word.txt', 'x', 'nx'],
  ]) {
    const { atime, mtime } = statSync(folder.path(name));
    folder.write({ [name]: content });
    utimesSync(folder.path(name), atime, mtime);
    expect([run(folder), run(folder)]).toEqual([
      [result, 'miss'],
      [result, 'hit'],
    ]);
  }
});

// Windows has no such modes: the cache lies in a folder that belongs to the user.
test.skipIf(UNDER_WINE)('only its user can open the cache, and a folder that others can write is not used', () => {
  const folder = folderWith('<xsl:call-template name="t"/>');
  run(folder);
  expect(statSync(folder.path(CACHE)).mode & 0o777).toBe(0o700);
  chmodSync(folder.path(CACHE), 0o777);
  expect(run(folder)).toEqual(['mw', 'miss']);
});

test('static parameters and options are part of the key, and other parameters are not', () => {
  const parameters = '<xsl:param name="s" static="yes" select="0"/><xsl:param name="d"/>';
  const folder = folderWith('<xsl:value-of select="$s || $d"/>', parameters, '3.0');
  const runs = ['-p d=a', '-p d=b', '-p s=1', '-p s=1', '-p s=2', '', '--no-optimize'].map((words) =>
    run(folder, words),
  );
  expect(runs.join(' ')).toBe('0a,miss 0b,hit 1,miss 1,hit 2,miss 0,miss 0,miss');
});

test('a compilation that looks at the environment is not kept', () => {
  const variable = '<xsl:variable name="v" static="yes" select="environment-variable(\'V\')"/>';
  const folder = folderWith('<xsl:value-of select="$v"/>', variable, '3.0');
  expect(['1', '2'].map((V) => folder.run('a.xml style.xsl', { env: { V } }).stdout)).toEqual(['1', '2']);
});

test('a hit gives the same warnings, errors and dependencies', () => {
  const wrong =
    '<xsl:variable name="v" as="xs:integer"><xsl:if test="b"><xsl:sequence select="true()"/></xsl:if></xsl:variable>';
  const folder = folderWith(
    '<xsl:if test="$fail"><xsl:sequence select="error()"/></xsl:if>',
    `<xsl:param name="fail"/>${wrong}`,
    '3.0',
  );
  const words = 'a.xml style.xsl -o out.txt --defer-type-errors --diagnostics pretty';
  for (const extra of ['--depfile /dev/stdout', '-p fail=yes']) {
    const cold = folder.run(`${words} ${extra} --no-cache`);
    expect(cold.stderr).toContain('│');
    expect([folder.run(`${words} ${extra}`), folder.run(`${words} ${extra}`)]).toEqual([cold, cold]);
  }
  expect(folder.run(`${words} --timing`).stderr).toContain('compile cache');
});

test('a hit can still compile expressions', () => {
  const folder = folderWith('<xsl:evaluate xpath="a"/>', '', '3.0');
  expect([run(folder), run(folder)]).toEqual([
    ['2', 'miss'],
    ['2', 'hit'],
  ]);
});

test('a damaged entry and a home that cannot be written do no harm', () => {
  const folder = folderWith('<xsl:call-template name="t"/>');
  run(folder);
  for (const name of folder.list(CACHE)) {
    const entry = readFileSync(folder.path(`${CACHE}/${name}`));
    entry[entry.length >> 1] ^= 1;
    folder.write({ [`${CACHE}/${name}`]: entry });
  }
  expect([run(folder), run(folder)]).toEqual([
    ['mw', 'miss'],
    ['mw', 'hit'],
  ]);
  expect(folder.run('a.xml style.xsl', { env: { HOME: folder.path('a.xml') } })).toEqual({
    status: 0,
    stdout: 'mw',
    stderr: '',
  });
});

test('a hit streams the kind of input that was met before, and any other', () => {
  const records = (root) => `<${root}>${'<i>1</i>'.repeat(150_000)}</${root}>`;
  const count = '<xsl:template match="a"><xsl:value-of select="count(i)"/></xsl:template>';
  const last = '<xsl:template match="b"><xsl:value-of select="count(i[last()]/preceding-sibling::i)"/></xsl:template>';
  const style = textStylesheet('<xsl:apply-templates/>', count + last);
  const folder = new Folder({ 'a.xml': records('a'), 'b.xml': records('b'), 'style.xsl': style });
  const counts = (names) => names.map((name) => folder.run(`${name}.xml style.xsl`).stdout);
  expect(counts(['a', 'a', 'b', 'a'])).toEqual(['150000', '150000', '149999', '150000']);
  folder.write({ 'style.xsl': `${style}\n` });
  expect(counts(['b', 'b', 'a'])).toEqual(['149999', '149999', '150000']);
});

test('an evaluated expression sees the right globals in a run from the cache', () => {
  const globals = '<xsl:variable name="a" select="name(*)"/><xsl:variable name="b" select="string(*)"/>';
  const body = `<xsl:value-of select="$a"/>
    <xsl:value-of xmlns:dyn="http://exslt.org/dynamic" select="dyn:evaluate('concat($b, $a)')"/>`;
  const folder = folderWith(body, globals);
  expect([run(folder), run(folder)]).toEqual([
    ['a1 + 1a', 'miss'],
    ['a1 + 1a', 'hit'],
  ]);
});

/** A stylesheet that runs inner/style.xsl, twice, with the static parameter `s` set to an expression's value. */
function folderWithInner(value) {
  const options = `'stylesheet-location': 'inner/style.xsl', 'source-node': /, 'static-params': map { xs:QName('s'): ${value} }`;
  const body = `<xsl:value-of select="for $i in 1 to 2 return transform(map { ${options} })?output"/>`;
  const declarations = '<xsl:param name="s" static="yes"/><xsl:include href="module.xsl"/>';
  const inner = '<xsl:value-of select="$s, $s instance of xs:string, a"/><xsl:call-template name="t"/>';
  return new Folder({
    'a.xml': '<a>1</a>',
    'style.xsl': textStylesheet(body, '<xsl:param name="p"/>', '3.0'),
    'inner/style.xsl': textStylesheet(inner, declarations, '3.0'),
    'inner/module.xsl': module('m'),
    'inner/word.txt': 'w',
  });
}

/** An entry made from files under two seconds old is written once more, when their times can be relied on. */
const filesSettled = () => sleep(2100);

/** Leaves out the product's own code, which a Node that did not build it also keeps there. */
const cacheState = (folder) =>
  readdirSync(folder.path(CACHE))
    .map((name) => folder.path(`${CACHE}/${name}`))
    .filter((path) => !readFileSync(path, 'latin1').startsWith('code ', 8))
    .map((path) => statSync(path).ino);

test('a stylesheet that fn:transform loads is cached, whatever the input, until one of its modules changes', async () => {
  const folder = folderWithInner("'x'");
  await filesSettled();
  expect(run(folder)[0]).toBe('x true 1mw x true 1mw');
  const filled = cacheState(folder);
  expect(filled).toHaveLength(2);
  folder.write({ 'a.xml': '<a>2</a>' });
  const { stdout } = folder.run('a.xml style.xsl -o out.txt --depfile /dev/stdout');
  expect([stdout.includes('inner/module.xsl'), folder.read('out.txt')]).toEqual([true, 'x true 2mw x true 2mw']);
  expect(cacheState(folder)).toEqual(filled);
  folder.write({ 'inner/word.txt': 'v' });
  expect(run(folder)[0]).toBe('x true 2mv x true 2mv');
});

test.each([
  ['string($p)', 'true'],
  ['$p', 'false'],
  ['xs:integer($p)', 'false'],
  ['xs:double($p)', 'false'],
])('a static parameter of fn:transform, %s, keeps its type and is never an earlier one', (value, isString) => {
  const folder = folderWithInner(value);
  for (const p of [3, 3, 4]) expect(run(folder, `-p p=${p}`)[0]).toBe(`${p} ${isString} 1mw ${p} ${isString} 1mw`);
});

test('the cache gives fn:transform no module that the sandbox forbids', () => {
  const folder = folderWithInner('1');
  const inner = folder.read('inner/style.xsl').replace('module.xsl', '../../module.xsl');
  folder.write({ 'inner/style.xsl': inner, '../module.xsl': module('m'), '../word.txt': 'w' });
  expect(run(folder)[0]).toContain('1mw');
  expect(folder.run('a.xml style.xsl --sandbox').stderr).toContain('may not read');
});

test('a large DTD comes from the cache with all that it declares, until one of its files changes', async () => {
  const declarations = `<!ELEMENT a (b*)><!ATTLIST b i ID #IMPLIED t NMTOKENS #IMPLIED c CDATA #IMPLIED d CDATA "default">
    <!ENTITY inner "<b i='x'/>"><!ENTITY outer SYSTEM "word.txt"><!NOTATION n SYSTEM "n"><!ENTITY picture SYSTEM "p.png" NDATA n>
    <!ENTITY % more SYSTEM "more.ent">%more;<!--${'long '.repeat(12_000)}-->`;
  const values = [
    'b/@t',
    'b/@c',
    'b/@d',
    "count(id('x'))",
    '.',
    "contains(unparsed-entity-uri('picture'), '/dtd/p.png')",
  ];
  const content = '<a><b t=" 1  2 " c=" 1  2 ">&outer;&last;</b>&inner;</a>';
  const folder = new Folder({
    'a.xml': `<!DOCTYPE a SYSTEM "dtd/a.dtd">${content}`,
    'own.xml': `<!DOCTYPE a SYSTEM "dtd/a.dtd" [<!ENTITY last "own">]>${content}`,
    'dtd/a.dtd': declarations,
    'dtd/more.ent': '<!ENTITY last "old">',
    'dtd/word.txt': 'w',
    'style.xsl': textStylesheet(
      `<xsl:for-each select="a">${values.map((each) => `<xsl:value-of select="${each}"/>`).join('|')}</xsl:for-each>`,
    ),
  });
  const result = (text) => `1 2| 1  2 |default|1|w${text}|true`;
  await filesSettled();
  expect(run(folder, '--no-cache')[0]).toBe(result('old'));
  expect(existsSync(folder.path(CACHE))).toBe(false);
  expect(run(folder)[0]).toBe(result('old'));
  const filled = cacheState(folder);
  expect(run(folder)[0]).toBe(result('old'));
  expect([filled.length, cacheState(folder)]).toEqual([2, filled]);
  expect(folder.run('own.xml style.xsl').stdout).toBe(result('own'));
  folder.write({ 'dtd/more.ent': '<!ENTITY last "new">' });
  expect([run(folder)[0], run(folder)[0]]).toEqual([result('new'), result('new')]);
});
