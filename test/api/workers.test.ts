import { createReadStream, rmSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ECHO, Folder, PROJECT, textStylesheet } from '../cli/folder.ts';
import { LIBRARY, library, thrownBy } from './built.ts';

const { compile, compileAsync } = library;

const ENDLESS = textStylesheet(
  '<xsl:message>started</xsl:message><xsl:value-of select="count((1 to 2000000000)[string(.) = \'x\'])"/>',
  '',
  '3.0',
);
const LONG = textStylesheet('<xsl:for-each select="1 to 50000000">text</xsl:for-each>', '', '3.0');

test('workers need nothing of the files that the stylesheet came from', async () => {
  const folder = new Folder({
    'style.xsl': textStylesheet(
      '<xsl:apply-imports/><xsl:value-of select="name(document(\'\')/*)"/>',
      '<xsl:import href="lib.xsl"/>',
      '3.0',
    ),
    'lib.xsl': `<!DOCTYPE x [<!ENTITY e SYSTEM "e.txt">]>${textStylesheet('&e;<xsl:evaluate xpath="a"/>', '', '3.0')}`,
    'e.txt': 'e',
  });
  const stylesheet = compile({ file: folder.path('style.xsl') });
  for (const name of folder.list()) rmSync(folder.path(name));
  expect(await text(stylesheet.stream(Readable.from(['<a>1 + 1</a>'])))).toBe('e2xsl:stylesheet');
});

test('promises of the resolver and of functions are awaited, except on the calling thread', async () => {
  const files = {
    'app://site/lib.xsl': textStylesheet('<xsl:value-of select="f:twice(string(doc(\'data.xml\')))"/>', '', '3.0'),
    'app://site/data.xml': '<a>x</a>',
  };
  const options = {
    resolve: (uri) => sleep(1, files[uri]),
    functions: { 'Q{urn:f}twice': async (value) => value + value },
  };
  const source = {
    content: textStylesheet('<xsl:apply-imports/>', '<xsl:import href="lib.xsl"/>', '3.0'),
    uri: 'app://site/main.xsl',
  };
  const stylesheet = await compileAsync(source, options);
  expect((await stylesheet.transformAsync('<a/>')).text).toBe('xx');
  expect(thrownBy(() => compile(source, options)).message).toContain('returned a promise');
  expect(thrownBy(() => stylesheet.transform('<a/>')).message).toContain('returned a promise');
});

test('a rejection keeps its cause, and a static error its place', async () => {
  const cause = new Error('no database');
  const functions = { 'Q{urn:f}ask': () => Promise.reject(cause) };
  const stylesheet = compile(textStylesheet('<xsl:value-of select="f:ask()"/>'), { functions });
  await expect(stylesheet.transformAsync('<a/>')).rejects.toMatchObject({ code: 'XTDE1420', cause });
  await expect(compileAsync(textStylesheet('<xsl:if test="$x"/>'))).rejects.toMatchObject({
    code: 'XPST0008',
    place: { line: 4 },
  });
});

test('a signal stops a run that is under way, and one that has not started', async () => {
  const stylesheet = compile(ENDLESS);
  for (const run of [
    (options) => stylesheet.transformAsync('<a/>', options),
    (options) => text(stylesheet.stream('<a/>', options)),
  ]) {
    const aborter = new AbortController();
    await expect(run({ signal: aborter.signal, onMessage: () => aborter.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
    await expect(run({ signal: AbortSignal.abort(new Error('too late')) })).rejects.toThrow('too late');
  }
  expect((await compile(ECHO).transformAsync('<a>next</a>')).text).toBe('next');
});

test('chunks of text are not decoded again, and may end inside a character', async () => {
  const chunks = ['<?xml version="1.0" encoding="ISO-8859-1"?><a>ü\ud83d', '\ude00</a>'];
  expect(await text(compile(ECHO).stream(Readable.from(chunks)))).toBe('ü😀');
});

test('an input that fails before the result is read fails the result, not the process', async () => {
  const result = compile(ECHO).stream(createReadStream('/no/such/file.xml'));
  await sleep(50);
  await expect(text(result)).rejects.toMatchObject({ code: 'ENOENT' });
});

test('destroying a result lets go of its input', async () => {
  const input = new PassThrough();
  compile(ECHO).stream(input).destroy();
  await sleep(1);
  expect(input.destroyed).toBe(true);
});

test('many streams share a few workers, even when each waits for the next', async () => {
  const stylesheet = compile(ECHO);
  const numbers = Array.from({ length: 100 }, (_, i) => String(i));
  expect(await Promise.all(numbers.map((i) => text(stylesheet.stream(`<a>${i}</a>`))))).toEqual(numbers);
  const wrapping = compile(
    textStylesheet('<w><xsl:copy-of select="*"/></w>').replace('"text"', '"xml" omit-xml-declaration="yes"'),
  );
  const chain = numbers.slice(0, 6).reduce((input) => wrapping.stream(input), '<a/>');
  expect((await text(chain)).match(/<\w/g).join('')).toBe(`${'<w'.repeat(6)}<a`);
});

test('a stream that is dropped half-read stops its run', () => {
  const program = `const { compile } = require(${JSON.stringify(LIBRARY)});
    const input = new (require('node:stream').PassThrough)();
    input.write('<a><b/>');
    const collecting = setInterval(gc, 20);
    input.on('close', () => { console.log('released'); clearInterval(collecting); });
    compile({ file: 'style.xsl' }).stream(input).on('error', () => {});`;
  const folder = new Folder({ 'program.js': program, 'style.xsl': LONG });
  expect(folder.shell('node --expose-gc program.js').stdout).toBe('released\n');
});

test.each([
  ['cjs', "const { compile } = require('xslt-run');"],
  ['esm', "import { compile } from 'xslt-run';"],
  ['esm', "const { compile } = require('xslt-run');"],
])('the library and its workers run inside a bundle in the format %s, after %s', (format, importing) => {
  const deep =
    '<xsl:function name="f:d"><xsl:param name="n"/><xsl:sequence select="if ($n) then 1 + f:d($n - 1) else 0"/></xsl:function>';
  const folder = new Folder({
    'main.js': `${importing} const stylesheet = compile({ file: 'style.xsl' });
      console.log(stylesheet.transform('<p>50000', { from: 'html' }).text);
      stylesheet.transformAsync('<a>3</a>').then(({ text }) => console.log(text));`,
    'style.xsl': textStylesheet('<xsl:value-of select="f:d(xs:integer(.))"/>', deep, '3.0'),
  });
  folder.shell(`mkdir node_modules && ln -s '${PROJECT}' node_modules/xslt-run`);
  const outfile = folder.path(`bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
  buildSync({
    entryPoints: [folder.path('main.js')],
    outfile,
    format,
    bundle: true,
    platform: 'node',
    minify: true,
    keepNames: true,
  });
  expect(folder.shell(`rm -r node_modules && node ${outfile}`)).toEqual({
    status: 0,
    stdout: '50000\n3\n',
    stderr: '',
  });
});
