import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { ECHO, Folder, textStylesheet } from '../cli/folder.ts';
import { LIBRARY, library, thrownBy } from './built.ts';

const { compile, XsltError } = library;

const showing = (select, declarations = '', version = '3.0') =>
  textStylesheet(`<xsl:value-of select="${select}"/>`, declarations, version);

test('one compilation transforms every kind of source', () => {
  const folder = new Folder({ 'a.xml': '<a>é</a>' });
  const stylesheet = compile(ECHO);
  const sources = [
    '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>',
    Buffer.from('\ufeff<a>é</a>', 'utf16le'),
    { file: folder.path('a.xml') },
    { file: new URL(`file://${folder.path('a.xml')}`) },
    { content: '<a>é</a>', uri: 'urn:a' },
    { content: '<a>é</a>' },
    new URL(`file://${folder.path('a.xml')}`),
    new TextEncoder().encode('<a>é</a>').buffer,
    library.parse('<a>é</a>'),
    new XMLParser({ preserveOrder: true }).parse('<a>é</a>'),
  ];
  expect(sources.map((source) => stylesheet.transform(source).text)).toEqual(sources.map(() => 'é'));
  expect(stylesheet.transform('<p>é', { from: 'html' }).text).toBe('é');
});

test('a result is bytes in its encoding, and text', () => {
  const { bytes, text } = compile(ECHO).transform('<a>é</a>', { serialize: { encoding: 'ISO-8859-1' } });
  expect([[...bytes], text]).toEqual([[0xe9], 'é']);
});

test.each([
  ['$p + 1', '41', '42'],
  ['$p instance of xs:integer', 1, 'true'],
  ['$p instance of xs:double', 1.5, 'true'],
  ['$p', 2n ** 70n, '1180591620717411303424'],
  ['count($p)', null, '0'],
  ['reverse($p)', ['a', true], 'true a'],
  ['$p?list?2, $p?__proto__', JSON.parse('{"list": [1, 2], "__proto__": 3}'), '2 3'],
  ['year-from-dateTime($p)', new Date(0), '1970'],
])('a parameter in %s', (select, p, expected) => {
  const stylesheet = compile(showing(select, '<xsl:param name="p"/>'));
  expect(stylesheet.transform('<a/>', { parameters: { p } }).text).toBe(expected);
});

describe.each([
  ['transform', async (stylesheet, ...args) => stylesheet.transform(...args).text],
  ['transformAsync', async (stylesheet, ...args) => (await stylesheet.transformAsync(...args)).text],
  ['stream', (stylesheet, ...args) => text(stylesheet.stream(...args))],
])('%s', (_, run) => {
  test('calls extension functions, which function-available sees', async () => {
    const guarded = `<xsl:if test="function-available('f:join')"><xsl:value-of select="f:join(a/b, 2)"/></xsl:if>`;
    const functions = { 'Q{urn:f}join': (values, n) => values.join(String(n)) };
    expect(await run(compile(textStylesheet(guarded), { functions }), '<a><b>x</b><b>y</b></a>')).toBe('x2y');
    expect(await run(compile(textStylesheet(guarded)), '<a/>')).toBe('');
  });

  test('gives the failure of an extension function its place', async () => {
    const functions = { 'Q{urn:f}fail': () => JSON.parse('{') };
    const failure = run(compile(showing('f:fail()'), { functions }), '<a/>');
    await expect(failure).rejects.toMatchObject({ code: 'XTDE1420', place: { line: 4 }, phase: 'transform' });
    await expect(failure).rejects.toBeInstanceOf(XsltError);
  });

  test('asks the resolver for modules, documents and entities', async () => {
    const files = {
      'app://site/echo.xsl': showing("doc('data.xml')"),
      'app://site/data.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>',
      'app://site/a.dtd': '<!ENTITY e "found">',
    };
    const content = textStylesheet('<xsl:apply-imports/>', '<xsl:import href="echo.xsl"/>', '3.0');
    expect(await run(compile({ content, uri: 'app://site/main.xsl' }, { resolve: (uri) => files[uri] }), '<a/>')).toBe(
      'found',
    );
  });

  test('hands over messages and secondary results once, however deep it goes', async () => {
    const deep =
      '<xsl:function name="f:d"><xsl:param name="n"/><xsl:sequence select="if ($n) then 1 + f:d($n - 1) else 0"/></xsl:function>';
    const body =
      '<xsl:message>hi</xsl:message><xsl:result-document href="b.txt">b</xsl:result-document><xsl:value-of select="f:d(50000)"/>';
    const heard = [];
    const listeners = {
      onMessage: (message) => heard.push(message),
      onResult: (uri, result) => heard.push(uri, result.text),
    };
    const options = { ...listeners, baseOutputUri: 'file:///out/a.txt' };
    expect(await run(compile(textStylesheet(body, deep, '3.0')), '<a/>', options)).toBe('50000');
    expect(heard).toEqual(['hi', 'file:///out/b.txt', 'b']);
  });
});

test('a repeat on a deep stack asks the functions and the resolver nothing twice', () => {
  const deep =
    '<xsl:function name="f:d"><xsl:param name="n"/><xsl:sequence select="if ($n) then 1 + f:d($n - 1) else 0"/></xsl:function>';
  const asked = [];
  const functions = { 'Q{urn:f}next': () => asked.push('next') };
  const resolve = (uri) => `<a>${asked.push(uri)}</a>`;
  const stylesheet = compile(showing("f:next(), string(doc('app:a')), f:d(50000), f:next()", deep), {
    functions,
    resolve,
  });
  expect([stylesheet.transform('<a/>').text, asked]).toEqual(['1 2 50000 3', ['next', 'app:a', 'next']]);
});

test('options are checked', () => {
  const stylesheet = compile(ECHO, { sandBox: true });
  expect(stylesheet.warnings).toMatchObject([{ code: 'XRCL0001', notes: ['did you mean sandbox?'] }]);
  expect(stylesheet.transform('<a/>', { paramters: {} }).warnings).toMatchObject([
    { notes: ['did you mean parameters?'] },
  ]);
  expect(thrownBy(() => stylesheet.transform('<a/>', { from: 'yaml' })).message).toContain("'xml' or 'html' or 'json'");
  expect(thrownBy(() => compile(ECHO, { allowRead: '/srv' })).message).toBe('the option allowRead takes an array');
  const copying = compile(textStylesheet('<xsl:copy-of select="."/>'));
  const serialize = { method: 'xml', indent: true, 'omit-xml-declaration': true };
  expect(copying.transform('<a><b/></a>', { serialize }).text).toBe('<a>\n  <b/>\n</a>\n');
});

test('a string input can be kept out of the working folder', () => {
  const program = `const { compile } = require(${JSON.stringify(LIBRARY)});
    for (const trustWorkingFolder of [true, false]) {
      try {
        console.log(compile({ file: 'style.xsl' }, { trustWorkingFolder }).transform('<!DOCTYPE a [<!ENTITY e SYSTEM ".env">]><a>&e;</a>').text);
      } catch (error) {
        console.log(error.code);
      }
    }`;
  const folder = new Folder({ 'program.js': program, 'style.xsl': ECHO, '.env': 'secret' });
  expect(folder.shell('node program.js').stdout).toBe('secret\nXRIO0002\n');
});

test('errors are data', () => {
  expect(thrownBy(() => compile(showing('$nothing')))).toMatchObject({
    code: 'XPST0008',
    phase: 'compile',
    place: { line: 4 },
  });
  expect(thrownBy(() => compile(ECHO).transform('<a>'))).toMatchObject({ phase: 'read-input' });
  expect(thrownBy(() => compile(42))).toBeInstanceOf(XsltError);
});

test('warnings come with the result', () => {
  const { warnings } = compile(showing("document('no-such-file.xml')", '', '1.0')).transform('<a/>');
  expect(warnings).toMatchObject([{ severity: 'warning', message: expect.stringContaining('no-such-file.xml') }]);
});

test('a stream takes its input in any pieces, and fails when that does', async () => {
  const bytes = [...Buffer.from('<a>é😀</a>')].map((byte) => Uint8Array.of(byte));
  const pieces = async function* () {
    yield* bytes;
  };
  expect(await text(compile(ECHO).stream(pieces()))).toBe('é😀');
  const input = new PassThrough();
  const result = text(compile(ECHO).stream(input));
  input.on('error', () => {}).destroy(new Error('cut off'));
  await expect(result).rejects.toThrow('cut off');
});

test('the library prints nothing, and a result that is never read does not hold the process', () => {
  const program = `const { compile } = require(${JSON.stringify(LIBRARY)});
    compile({ file: 'style.xsl' }).stream('<a/>');`;
  const endless = '<xsl:message>unseen</xsl:message><xsl:for-each select="1 to 50000000">text</xsl:for-each>';
  const folder = new Folder({ 'program.js': program, 'style.xsl': textStylesheet(endless, '', '3.0') });
  expect(folder.shell('node program.js')).toEqual({ status: 0, stdout: '', stderr: '' });
});
