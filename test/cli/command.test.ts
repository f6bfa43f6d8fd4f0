import { symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { COMMAND, ECHO, Folder, textStylesheet } from './folder.ts';

const show = (select) => `<xsl:value-of select="${select}"/>`;

const FILES = {
  'a.xml': '<a>one</a>',
  'b.xml': '<b>two</b>',
  'a.xml.gz': gzipSync('<a>packed</a>'),
  'bad.xml': '<a>\n<b></a>',
  '-dash.xml': '<a>dash</a>',
  'linked.xml':
    '<?xml-stylesheet type="text/css" href="no.css"?><?xml-stylesheet type="text/xsl" href="echo.xsl"?><a>linked</a>',
  'embedding.xml': `<?xml-stylesheet type="text/xsl" href="#s"?><a n="embedded">${textStylesheet(show('a/@n')).replace(' ', ' id="s" ')}</a>`,
  'including.xml':
    '<a><xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="b.xml" xpointer="xpointer(/b)"/></a>',
  'defaults.xml': '<!DOCTYPE a [<!ATTLIST a n CDATA "default">]><a/>',
  'page.html': '<p>one<p>two',
  'data.json': '{"a": {"b": ["x", "y"]}}',
  'echo.xsl': ECHO,
  'echo.template': ECHO,
  'copy.xsl': textStylesheet('<xsl:copy-of select="."/>').replace('"text"', '"xml"'),
  'empty.xsl': textStylesheet(''),
  'broken.xsl': '<xsl:stylesheet',
  'static.xsl': textStylesheet(show('nosuch()')),
  'stop.xsl': textStylesheet('partial<xsl:message terminate="yes">stopped</xsl:message>'),
  'p.xsl': textStylesheet(show("concat($p, '|', $f:q)"), '<xsl:param name="p"/><xsl:param name="f:q"/>'),
  'named.xsl': textStylesheet('', `<xsl:template name="main">${show('count(/ | *)')}</xsl:template>`),
  'n.xsl': textStylesheet(show('a/@n')),
  'typed.xsl': textStylesheet(show('$n + 1'), '<xsl:param name="n" as="xs:integer"/>', '3.0'),
  'static-param.xsl': textStylesheet(
    '<xsl:text use-when="$on">on</xsl:text>',
    '<xsl:param name="on" static="yes" as="xs:boolean"/>',
    '3.0',
  ),
  'version.xsl': textStylesheet(show("system-property('xsl:version')")),
  'third.xsl': textStylesheet(show('1 div 3')),
  'clock.xsl': textStylesheet(show('current-dateTime()'), '', '3.0'),
  'entries.xsl': textStylesheet(
    'default',
    `<xsl:template name="xsl:initial-template">initial</xsl:template><xsl:template name="f:named">named</xsl:template>
     <xsl:template match="/" mode="m">mode</xsl:template>
     <xsl:function name="f:twice" visibility="public"><xsl:param name="n"/><xsl:sequence select="2 * $n"/></xsl:function>`,
    '3.0',
  ),
  'library.xsl': `<xsl:package name="urn:library" version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:variable name="v" visibility="public" select="'packaged'"/></xsl:package>`,
  'user.xsl': textStylesheet(show('$v'), '<xsl:use-package name="urn:library"/>', '3.0'),
  'chunk.xsl': textStylesheet('<exsl:document href="part.txt" method="text">part</exsl:document>'),
};

test.each([
  ['xslt-run a.xml echo.xsl', 'one'],
  ['xslt-run echo.xsl a.xml', 'one'],
  ['xslt-run echo.template a.xml b.xml', 'onetwo'],
  ['xslt-run a.xml b.xml echo.template', 'onetwo'],
  ['xslt-run echo.xsl < a.xml', 'one'],
  ['cat a.xml | xslt-run - echo.xsl', 'one'],
  ['cat a.xml | xslt-run echo.xsl -', 'one'],
  ['cat echo.xsl | xslt-run a.xml -', 'one'],
  ['xslt-run <(cat a.xml) <(cat echo.xsl)', 'one'],
  ['xslt-run -- -dash.xml echo.xsl', 'dash'],
  ['xslt-run a.xml.gz echo.xsl', 'packed'],
  ['xslt-run linked.xml', 'linked'],
  ['cat linked.xml | xslt-run -', 'linked'],
  ['xslt-run embedding.xml', 'embedded'],
  ['xslt-run --xinclude including.xml echo.xsl', 'two'],
  ['xslt-run --from html page.html echo.xsl', 'onetwo'],
  ['xslt-run --from=json data.json echo.xsl', 'xy'],
  ['xslt-run --to json a.xml copy.xsl | tr -d " \\n"', '{"a":"one"}'],
  ['xslt-run a.xml copy.xsl --serialize omit-xml-declaration=yes', '<a>one</a>\n'],
  [`xslt-run a.xml p.xsl -p "p=it's \\"a=b\\"" --stringparam f:q --help`, `it's "a=b"|--help`],
  ["xslt-run a.xml p.xsl -p p=1 --param p '1 + 1' --param 'Q{urn:f}q' 'name(/*)'", '2|a'],
  ['xslt-run a.xml typed.xsl -pn=41', '42'],
  ['xslt-run a.xml static-param.xsl -p on=true', 'on'],
  ["xslt-run a.xml static-param.xsl --param on 'false()'", ''],
  ['xslt-run a.xml version.xsl --xslt-version 3.0', '3.0'],
  ['xslt-run entries.xsl', 'initial'],
  ['xslt-run a.xml entries.xsl', 'default'],
  ['xslt-run entries.xsl --initial-template f:named', 'named'],
  ['xslt-run named.xsl --initial-template main', '1'],
  ['xslt-run a.xml entries.xsl --initial-mode m', 'mode'],
  ['xslt-run entries.xsl --initial-function f:twice --argument 21', '42'],
  ['xslt-run a.xml user.xsl --package library.xsl', 'packaged'],
  ['TZ=UTC SOURCE_DATE_EPOCH=86400 xslt-run a.xml clock.xsl', '1970-01-02T00:00:00Z'],
  ['xslt-run a.xml echo.xsl -o new/out.txt && cat new/out.txt', 'one'],
  ['xslt-run a.xml echo.xsl -o a.xml && cat a.xml', 'one'],
  ['xslt-run a.xml echo.xsl -o /dev/stdout', 'one'],
  ['xslt-run a.xml empty.xsl -o out.txt && cat out.txt', ''],
  ['xslt-run --check echo.xsl', ''],
])('%s', (line, stdout) => {
  expect(new Folder(FILES).shell(line)).toEqual({ status: 0, stdout, stderr: '' });
});

test.each([
  ['', 1, 'Usage: xslt-run'],
  ['--stric a.xml echo.xsl', 3, 'did you mean --strict?'],
  ['-nonet a.xml echo.xsl', 3, 'write --nonet'],
  ['a.xml echo.xsl --param p', 3, 'needs NAME and XPATH'],
  ['a.xml echo.xsl -p p', 3, 'takes NAME=TEXT'],
  ['a.xml echo.xsl -p z:p=1', 3, 'prefix of z:p is not declared'],
  ['a.xml echo.xsl --from yaml', 3, 'xml or html or json'],
  ['a.xml echo.xsl --serialize indent=maybe', 3, 'indent'],
  ['a.xml echo.xsl --stream --no-stream', 3, 'cannot be used together'],
  ['a.xml b.xml echo.xsl -o out.txt', 3, 'use --out-dir'],
  ['- -', 3, 'only be read once'],
  ['a.xml none.xsl', 4, 'cannot read none.xsl'],
  ['a.xml broken.xsl', 4, 'broken.xsl:1:'],
  ['a.xml', 4, 'no xml-stylesheet instruction'],
  ['a.xml static.xsl', 5, 'error XPST0017'],
  ['--check static.xsl', 5, 'error XPST0017'],
  ['none.xml echo.xsl', 6, 'cannot read none.xml'],
  ['bad.xml echo.xsl', 6, 'bad.xml:2:'],
  ['. echo.xsl', 6, 'folder'],
  ['a.xml stop.xsl', 10, 'stopped\n'],
  ["a.xml p.xsl --param p 'two words'", 10, 'use -p NAME=TEXT'],
  ['a.xml echo.xsl -o a.xml/out.txt', 11, 'cannot write'],
  ['a.xml echo.xsl -o out.txt --writesubtree sub', 11, '--writesubtree'],
  ['a.xml chunk.xsl --nowrite', 11, '--nowrite'],
])('xslt-run %s fails with status %i', (words, status, text) => {
  expect(new Folder(FILES).run(words)).toEqual({ status, stdout: '', stderr: expect.stringContaining(text) });
});

describe('as xsltproc', () => {
  test.each([
    ["-nonet -stringparam p 1 -param '{urn:f}q' 2 --maxdepth 9 -v p.xsl a.xml", '1|2'],
    ['echo.xsl a.xml b.xml', 'onetwo'],
    ['third.xsl a.xml', '0.333333333333333'],
    ['linked.xml', 'linked'],
    ['echo.xsl', ''],
    ['--noout echo.xsl a.xml', ''],
    ['--html echo.xsl page.html', 'onetwo'],
    ['n.xsl defaults.xml', 'default'],
    ['--nodtdattr n.xsl defaults.xml', ''],
    ['-o out/ chunk.xsl a.xml && ls out', 'part.txt\n'],
    ['-o out/index chunk.xsl a.xml && ls out', 'part.txt\n'],
    ['--dumpextensions | grep common}', expect.stringContaining('{http://exslt.org/common}node-set\n')],
  ])('%s', (words, stdout) => {
    expect(new Folder(FILES).run(`--xsltproc ${words}`)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('goes on after a bad input', () => {
    expect(new Folder(FILES).run('--xsltproc echo.xsl bad.xml a.xml')).toMatchObject({ status: 6, stdout: 'one' });
  });

  test('is chosen by the name of the program', () => {
    const folder = new Folder(FILES);
    symlinkSync(COMMAND, folder.path('xsltproc'));
    expect(folder.shell('./xsltproc -nonet third.xsl a.xml').stdout).toBe('0.333333333333333');
  });
});
