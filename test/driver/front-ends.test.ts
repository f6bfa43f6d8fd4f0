import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { LIBRARY, library } from '../api/built.ts';
import { Folder, textStylesheet } from '../cli/folder.ts';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const showing = (select, declarations = '', version = '3.0') =>
  textStylesheet(`<xsl:value-of select="${select}"/>`, declarations, version);

const FILES = {
  'in.xml': '<a>text</a>',
  'part.xml': '<p>part</p>',
  'including.xml': `<d><xi:include ${XI} href="part.xml"/></d>`,
  'typed.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
  'a.dtd': '<!ATTLIST a k CDATA "default">',
  'page.html': '<p>one<p>two',
  'data.json': '{"a": {"b": 1}}',
  'latin.xml': Buffer.from('<a>é</a>', 'latin1'),
  'named.xml': '<a xmlns="urn:a"/>',
  'lib/found.xml': '<a>found</a>',
  'catalog.xml':
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:x" uri="part.xml"/></catalog>',
  'package.xsl': `<xsl:package name="urn:lib" version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:variable name="v" visibility="public" select="'packaged'"/></xsl:package>`,
};
const TEMPLATES = '<xsl:template name="t">named</xsl:template><xsl:template match="/" mode="m">mode</xsl:template>';
const FUNCTION =
  '<xsl:function name="f:f" visibility="public"><xsl:param name="n"/><xsl:sequence select="$n + 1"/></xsl:function>';
const DEEP =
  '<xsl:function name="f:d"><xsl:param name="n"/><xsl:sequence select="if ($n) then 1 + f:d($n - 1) else 0"/></xsl:function>';
const WRONG_BRANCH =
  '<xsl:variable name="v" as="xs:integer?"><xsl:if test="b"><xsl:sequence select="true()"/></xsl:if></xsl:variable>';

/** A feature, its stylesheet and input, the command's words, the options of `compile` and `transform`, and the outcome. */
const FEATURES = [
  [
    'a text parameter',
    showing('$p + 1', '<xsl:param name="p" as="xs:integer"/>'),
    'in.xml',
    '-p p=1',
    {},
    { parameters: { p: '1' } },
    '2',
  ],
  [
    'a prefixed name',
    showing('$f:p', '<xsl:param name="f:p"/>'),
    'in.xml',
    '-p f:p=x',
    {},
    { parameters: { 'f:p': 'x' } },
    'x',
  ],
  [
    'a static parameter',
    showing('$s', '<xsl:param name="s" static="yes"/>'),
    'in.xml',
    '-p s=x',
    { parameters: { s: 'x' } },
    {},
    'x',
  ],
  [
    'an initial template',
    showing('1', TEMPLATES),
    'in.xml',
    '--initial-template t',
    {},
    { initialTemplate: 't' },
    'named',
  ],
  ['an initial mode', showing('1', TEMPLATES), 'in.xml', '--initial-mode m', {}, { initialMode: 'm' }, 'mode'],
  [
    'an initial function',
    showing('1', FUNCTION),
    'in.xml',
    '--initial-function f:f --argument 1',
    {},
    { initialFunction: { name: 'f:f', args: [1] } },
    '2',
  ],
  ['a version', showing('(1, 2)', '', '1.0'), 'in.xml', '--xslt-version 3.0', { xsltVersion: '3.0' }, {}, '1'],
  [
    "xsltproc's habits",
    showing('1 div 3', '', '1.0'),
    'in.xml',
    '--xsltproc',
    { xsltproc: true },
    {},
    '0.333333333333333',
  ],
  [
    'a package',
    showing('$v', '<xsl:use-package name="urn:lib"/>'),
    'in.xml',
    '--package package.xsl',
    (at) => ({ packages: [{ file: at('package.xsl') }] }),
    {},
    'packaged',
  ],
  ['inclusions in the input', showing('.'), 'including.xml', '--xinclude', {}, { xinclude: true }, 'part'],
  ['inclusions in a document', showing("doc('including.xml')"), 'in.xml', '--xinclude', {}, { xinclude: true }, 'part'],
  [
    'inclusions in the stylesheet',
    textStylesheet(`<xi:include ${XI} href="part.xml"/>`),
    'in.xml',
    '--xincludestyle',
    { xincludeStyle: true },
    {},
    'part',
  ],
  ['HTML', showing('count(//p)'), 'page.html', '--from html', {}, { from: 'html' }, '2'],
  ['JSON', showing('//b'), 'data.json', '--from json', {}, { from: 'json' }, '1'],
  [
    'a JSON result',
    textStylesheet('<xsl:copy-of select="."/>'),
    'in.xml',
    '--to json',
    {},
    { to: 'json' },
    '{\n  "a": "text"\n}\n',
  ],
  ['an encoding', showing('.'), 'latin.xml', '--encoding ISO-8859-1', {}, { encoding: 'ISO-8859-1' }, 'é'],
  [
    'serialization',
    showing("'&lt;'"),
    'in.xml',
    '--serialize method=html',
    {},
    { serialize: { method: 'html' } },
    '&lt;',
  ],
  [
    'a catalog',
    showing("doc('urn:x')"),
    'in.xml',
    '--catalog catalog.xml',
    (at) => ({ catalogs: [at('catalog.xml')] }),
    {},
    'part',
  ],
  ['a search path', showing("doc('found.xml')"), 'in.xml', '--path lib', (at) => ({ path: [at('lib')] }), {}, 'found'],
  ['a DTD', showing('a/@k'), 'typed.xml', '', {}, {}, 'default'],
  ['a skipped DTD', showing('count(a/@k)'), 'typed.xml', '--novalid', { novalid: true }, {}, '0'],
  [
    'the sandbox',
    showing("unparsed-text-available('/etc/passwd'), count(available-environment-variables())"),
    'in.xml',
    '--sandbox',
    { sandbox: true },
    {},
    'false 0',
  ],
  [
    'required streaming',
    showing('a[last()]/preceding::*, //b'),
    'in.xml',
    '--stream',
    {},
    { stream: true },
    'XTSE3430',
  ],
  ['a branch of the wrong type', showing('count($v)', WRONG_BRANCH), 'in.xml', '', {}, {}, 'XTTE0570'],
  [
    'deferred type errors',
    showing('count($v)', WRONG_BRANCH),
    'in.xml',
    '--defer-type-errors',
    { deferTypeErrors: true },
    {},
    'XTTE0570 0',
  ],
  ['a default namespace', showing('count(a)'), 'named.xml', '', {}, {}, 'XRCL0003 0'],
  ['deep recursion', showing('f:d(50000)', DEEP), 'in.xml', '', {}, {}, '50000'],
];

/** The codes of the warnings and the result, or else the code of the error. */
async function outcomeOf(action) {
  try {
    const { warnings, text } = await action();
    return [...warnings.map(({ code }) => code), text].join(' ');
  } catch (error) {
    return error.code;
  }
}

test.each(FEATURES)(
  'the command and the library agree on %s',
  async (_, style, input, words, settings, options, expected) => {
    const folder = new Folder({ ...FILES, 'style.xsl': style });
    const at = (name) => folder.path(name);
    const { status, stdout, stderr } = folder.run(`${words} style.xsl ${input} --diagnostics json`);
    const codes = stderr
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line).code);
    const through = (method) =>
      outcomeOf(async () => {
        const stylesheet = library.compile(
          { file: at('style.xsl') },
          typeof settings === 'function' ? settings(at) : settings,
        );
        const { warnings, text } = await stylesheet[method](pathToFileURL(at(input)), options);
        return { warnings: [...stylesheet.warnings, ...warnings], text };
      });
    const command = (status === 0 ? [...codes, stdout] : codes).join(' ');
    expect([command, await through('transform'), await through('transformAsync')]).toEqual([
      expected,
      expected,
      expected,
    ]);
  },
);

test("the library can share the command's compile cache", () => {
  const program = `const { compile } = require(${JSON.stringify(LIBRARY)});
    console.log(compile({ file: 'style.xsl' }, { cache: process.argv[2] === 'cache' }).transform('<a>text</a>').text);`;
  const folder = new Folder({ 'program.js': program, 'style.xsl': showing('.') });
  const run = (word) => [
    folder.shell(`node program.js ${word}`).stdout,
    folder.list('..').some((name) => name.includes('.cache')),
  ];
  expect([run(''), run('cache'), run('cache')]).toEqual([
    ['text\n', false],
    ['text\n', true],
    ['text\n', true],
  ]);
});
