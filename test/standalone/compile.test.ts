import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ECHO, Folder, PROJECT, textStylesheet } from '../cli/folder.ts';
import { compiled, textOf, using } from './module.ts';

const writing = (select, declarations = '', version = '3.0') =>
  textStylesheet(`<xsl:value-of select="${select}"/>`, declarations, version);
const moduleOf = (style, files = {}, words = '') =>
  compiled(new Folder({ 'style.xsl': style, ...files }), `style.xsl ${words}`);

describe('a project with a library', () => {
  const files = {
    'site/main.xsl': writing(
      "f:code(), doc('../site/near.xml'), static-base-uri(), f:far()",
      '<xsl:import href="../lib/codes.xsl"/><xsl:import href="urn:far"/>',
    ),
    'site/near.xml': '<a>near</a>',
    'lib/codes.xsl': textStylesheet(
      '',
      '<f:own>own</f:own><xsl:function name="f:code"><xsl:sequence select="doc(\'codes.xml\'), document(\'\')//f:own"/></xsl:function>',
      '3.0',
    ),
    'lib/codes.xml': '<!DOCTYPE a SYSTEM "codes.dtd"><a>&code;</a>',
    'lib/codes.dtd': '<!ENTITY code "42">',
    'vendor/far.xsl': textStylesheet(
      '',
      '<xsl:function name="f:far"><xsl:sequence select="unparsed-text(\'far.txt\', \'latin1\')"/></xsl:function>',
      '3.0',
    ),
    'vendor/far.txt': Buffer.from('fär', 'latin1'),
    'catalog.xml':
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:far" uri="vendor/far.xsl"/></catalog>',
  };
  const words = 'site/main.xsl --catalog catalog.xml';

  test('gives the same bytes wherever it lies, with all that it names by literal addresses', () => {
    const [one, other] = [new Folder(files), new Folder(files)];
    const module = compiled(one, words);
    expect(compiled(other, words)).toBe(module);
    expect(module).not.toContain(one.home);
    expect(module).not.toMatch(/\bimport\s*[({'"*]|\brequire\(|\beval\(|\bFunction\(/);
    expect(textOf(module)).toBe('42 own near file:///stylesheet/site/main.xsl fär');
  });

  test('has a dependency file that lists it all', () => {
    const folder = new Folder(files);
    compiled(folder, `${words} --depfile style.d`);
    const [targets, prerequisites] = folder.read('style.d').split(':');
    expect(targets).toBe('style.mjs style.d.mts');
    for (const name of Object.keys(files)) expect(prerequisites).toContain(name);
  });
});

test('an address may climb out of the folder and come back', () => {
  const folder = new Folder({ 'a/style.xsl': writing("doc('../a/b.xml')"), 'a/b.xml': '<a>b</a>' });
  expect(textOf(compiled(folder, 'a/style.xsl'))).toBe('b');
});

test('the documents that an embedded one lists are embedded, and others go to the resolver', () => {
  const module = moduleOf(writing("document(doc('list.xml')//@href), doc(a), document(a)"), {
    'list.xml': '<list><i href="more/de.xml"/></list>',
    'more/de.xml': '<a>de</a>',
    'other.xml': '<a>private</a>',
  });
  const resolving = (stylesheet) =>
    stylesheet.transform('<a>other.xml</a>', { resolve: (uri) => `<a>${uri}</a>` }).text;
  expect(using(module, resolving)).toBe('de file:///stylesheet/other.xml file:///other.xml');
  expect(textOf(module, '<a>other.xml</a>')).toMatchObject({
    code: 'FODC0002',
    notes: [expect.stringContaining('resolve')],
  });
});

test('an error keeps its place', () => {
  expect(textOf(moduleOf(writing('1 idiv count(b)')))).toMatchObject({
    code: 'FOAR0001',
    place: { uri: 'file:///stylesheet/style.xsl', line: 4, excerpt: expect.stringContaining('1 idiv count(b)') },
  });
});

test.each([
  ['xsl:evaluate', '<xsl:try><xsl:evaluate xpath="a"/><xsl:catch/></xsl:try>', '3.0'],
  ['evaluating text', '<xsl:value-of select="d:evaluate(a)" xmlns:d="http://exslt.org/dynamic"/>', '1.0'],
  [
    'transform()',
    `<xsl:value-of select="transform(map { 'stylesheet-text': string(a), 'source-node': . })?output"/>`,
    '3.0',
  ],
])('%s is a warning when compiled, and an error only if a run gets there', (what, instruction, version) => {
  const folder = new Folder({ 'style.xsl': textStylesheet(`ok<xsl:if test="a">${instruction}</xsl:if>`, '', version) });
  const { stderr } = folder.run('--compile style.xsl -o style.mjs');
  expect(stderr).toMatch(/^style\.xsl:4:\d+: warning XRUN0002: /);
  expect(stderr).toContain(what);
  expect(textOf(folder.read('style.mjs'), '<b/>')).toBe('ok');
  expect(textOf(folder.read('style.mjs'), '<a>1</a>')).toMatchObject({ code: 'XRUN0002', place: { line: 4 } });
});

test('what is left out gives a coded error, and the next run is none the worse', () => {
  const codes = (stylesheet) =>
    [{ from: 'html' }, { xinclude: true }, { serialize: { method: 'json' } }, { parameters: { p: {} } }, {}].map(
      (options) => {
        try {
          return stylesheet.transform('<a>ok</a>', options).text;
        } catch (error) {
          return error.code;
        }
      },
    );
  expect(using(moduleOf(ECHO), codes)).toEqual(['XRUN0002', 'XRUN0002', 'XRUN0002', 'XRUN0002', 'ok']);
});

test('recursion that is too deep for the stack says so', () => {
  const deep =
    '<xsl:function name="f:d"><xsl:param name="n"/><xsl:sequence select="if ($n) then 1 + f:d($n - 1) else 0"/></xsl:function>';
  const { code, notes } = textOf(moduleOf(writing('f:d(1000000)', deep)));
  expect([code, notes.at(-1)]).toEqual(['XRLM0002', expect.stringContaining('stack is too shallow')]);
});

test('static parameters are compiled in, and text for the others is their default', () => {
  const style = writing('$s, $p', '<xsl:param name="s" static="yes" select="0"/><xsl:param name="p"/>');
  const module = moduleOf(style, {}, "--param s '1 + 1' -p p=default");
  expect([textOf(module), textOf(module, '<a/>', { parameters: { p: 'given' } })]).toEqual(['2 default', '2 given']);
  expect(new Folder({ 'style.xsl': style }).run('--compile style.xsl --param p 1').stderr).toContain('use -p p=TEXT');
});

test('a module holds the encodings that the stylesheet names', () => {
  const style = ECHO.replace('method="text"', 'method="text" encoding="Shift_JIS"');
  const both = (stylesheet) => {
    const { bytes, text } = stylesheet.transform('<a>a〜ｱ</a>');
    return [[...bytes], text];
  };
  expect(using(moduleOf(style), both)).toEqual([[0x61, 0x81, 0x60, 0xb1], 'a〜ｱ']);
  const stateful = new Folder({ 'style.xsl': style.replace('Shift_JIS', 'ISO-2022-JP') }).run('--compile style.xsl');
  expect([stateful.stdout, stateful.stderr]).toEqual(['', expect.stringContaining('cannot hold the encoding')]);
});

test('sorting by a language keeps its collation under XSLT 1.0', () => {
  const body = '<xsl:for-each select="a/b"><xsl:sort lang="de"/><xsl:value-of select="."/></xsl:for-each>';
  expect(textOf(moduleOf(textStylesheet(body)), '<a><b>z</b><b>ä</b></a>')).toBe('äz');
});

test("the stylesheet's text stays text", () => {
  const text = `\`\${x}\` */ \\u0041 \u2028\n  export default`;
  expect(textOf(moduleOf(textStylesheet(`<xsl:text>${text}</xsl:text>`)))).toBe(text);
});

test('the declarations type the parameters', () => {
  const parameters = `<xsl:param name="count" as="xs:integer" required="yes"/><xsl:param name="f:tags" as="xs:string*"/>
    <xsl:param name="on" as="xs:boolean?"/><xsl:param name="any"/><xsl:param name="fixed" static="yes" select="1"/>`;
  const folder = new Folder({
    'style.xsl': writing('1', parameters),
    'main.mts': `import stylesheet from './style.mjs';
      export const text: string = stylesheet.transform('<a/>', { parameters: { count: 1, 'Q{urn:f}tags': ['a'], on: null, any: {} } }).text;
      // @ts-expect-error: a number is wanted
      stylesheet.transform('<a/>', { parameters: { count: 'one' } });
      // @ts-expect-error: count is required
      stylesheet.transform('<a/>');
      // @ts-expect-error: it is static
      stylesheet.transform('<a/>', { parameters: { count: 1, fixed: 2 } });`,
  });
  compiled(folder, 'style.xsl');
  const checked = folder.shell(
    `'${join(PROJECT, 'node_modules/.bin/tsc')}' --strict --noEmit --module nodenext main.mts`,
  );
  expect(checked).toMatchObject({ status: 0, stdout: '' });
});

test('a faulty stylesheet, an input, or an output that is a source leaves all files as they were', () => {
  const folder = new Folder({ 'bad.xsl': writing('$x'), 'style.xsl': ECHO, 'style.mjs': 'old' });
  const statuses = ['bad.xsl -o style.mjs', 'style.xsl a.xml -o style.mjs', 'style.xsl -o style.xsl'].map(
    (words) => folder.run(`--compile ${words}`).status,
  );
  expect([statuses, folder.list(), folder.read('style.mjs')]).toEqual([
    [5, 3, 3],
    ['bad.xsl', 'style.mjs', 'style.xsl'],
    'old',
  ]);
});

test('a stylesheet that imports a schema is refused', () => {
  const schema = '<xsl:import-schema><schema xmlns="http://www.w3.org/2001/XMLSchema"/></xsl:import-schema>';
  expect(new Folder({ 'style.xsl': writing('1', schema) }).run('--compile style.xsl')).toMatchObject({
    status: 5,
    stdout: '',
    stderr: expect.stringContaining('cannot hold a schema'),
  });
});
