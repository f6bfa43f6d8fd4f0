import { expect, test } from 'vitest';
import { dialectOf } from '../../src/dialect/dialect.ts';
import { withXInclude } from '../../src/tree/xinclude.ts';
import { fromHtml } from '../../src/xml/formats/html.ts';
import { resourceOfBytes } from '../../src/xml/resource.ts';
import { errorCode, run, stylesheet } from '../support.ts';

// Every result expected under xsltproc's rules is what xsltproc 1.1.35 wrote.

const COPY = '<xsl:copy-of select="/"/>';

function transformed(bytes, { rules = 'xsltproc', body = COPY, format = (resource) => resource } = {}) {
  const source = format({ ...resourceOfBytes('file:///work/in', Buffer.from(bytes)), dialect: dialectOf(rules) });
  const style = stylesheet(
    `<xsl:output method="xml" indent="no"/><xsl:template match="/">${body}</xsl:template>`,
    '1.0',
  );
  return run(style, undefined, { rules, source });
}

test.each([
  ['an undeclared prefix', '<a q:b="1"><p:c/></a>', '<a q:b="1"><p:c/></a>'],
  ['a prefix bound to nothing', '<a xmlns:p=""><p:b/></a>', '<a><p:b/></a>'],
  ['a reserved prefix', '<a xmlns:xml="urn:a"/>', '<a/>'],
])('%s is only a warning', (_, input, expected) => {
  const { output, warnings } = transformed(input);
  expect(output).toBe(expected);
  expect(warnings).not.toHaveLength(0);
  expect(errorCode(() => transformed(input, { rules: '1.0' }))).toBe('XRXM0001');
});

test('a declared encoding goes before the byte order mark', () => {
  const input = Buffer.from('\xef\xbb\xbf<?xml version="1.0" encoding="ISO-8859-1"?><a>\xe9</a>', 'latin1');
  expect(transformed(input).output).toBe('<a>é</a>');
  expect(errorCode(() => transformed(input, { rules: '1.0' }))).toBe('XRXM0002');
});

test('an inclusion can have its pointer in the href', () => {
  const input = '<a><k xml:id="k"/><include xmlns="http://www.w3.org/2001/XInclude" href="#k"/></a>';
  expect(transformed(input, { format: withXInclude }).output).toBe('<a><k xml:id="k"/><k xml:id="k"/></a>');
  expect(errorCode(() => transformed(input, { format: withXInclude, rules: '1.0' }))).toBe('XRXM0004');
});

test('what follows the part of a pointer that finds something is not read', () => {
  const input = '<a><k/><include xmlns="http://www.w3.org/2001/XInclude" xpointer="element(/1/1)//b"/></a>';
  expect(transformed(input, { format: withXInclude }).output).toBe('<a><k/><k/></a>');
  expect(errorCode(() => transformed(input, { format: withXInclude, rules: '1.0' }))).toBe('XRXM0004');
});

test('an included element brings the namespaces that it uses, after its own', () => {
  const input = `<r><k xmlns:a="a:" xmlns:b="b:"><s xmlns:c="c:" xml:id="s"><a:t/></s></k>
    <include xmlns="http://www.w3.org/2001/XInclude" xpointer="s"/></r>`;
  const { output } = transformed(input, { format: withXInclude, body: '<xsl:copy-of select="/r/s"/>' });
  expect(output).toBe('<s xmlns:c="c:" xmlns:a="a:" xml:id="s"><a:t/></s>');
});

const inBody = (content) => `<html><body>${content}</body></html>`;

test.each([
  ['<table><tr><td>a<td>b<tr><td>c</table>', inBody('<table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>')],
  [' x <b>y', inBody('<p>x <b>y</b></p>')],
  ['<title>a</title><p>b<p>c', '<html><head><title>a</title></head><body><p>b</p><p>c</p></body></html>'],
  ['<b><i>a</b>c</i></p>', inBody('<b><i>a</i></b>c')],
  ['<b><div>a</b>c</div>', inBody('<b><div>ac</div></b>')],
  ['<p/>x<br>y<wbr>z', inBody('<p/>x<br/>y<wbr>z</wbr>')],
  ['<A B=1 b=2 c checked d="&lt &#65;">', inBody('<a b="1" c="" checked="checked" d="&amp;lt A"/>')],
  ['<p>&eacute;&eacute &check; a < b', inBody('<p>é&amp;eacute &amp;check; a &lt; b</p>')],
  ['<o:p o:a=1>x</o:p>', inBody('<p o:a="1">x</p>')],
  ['<body>a<body>b</body>c</body>d', '<html><body>abc</body><p>d</p></html>'],
  [
    '<!DOCTYPE html> <!--a--><script>1<b>&amp;</script>',
    '<!--a--><html><head><script>1&lt;b&gt;&amp;amp;</script></head></html>',
  ],
])('HTML is read as libxml2 reads it: %s', (input, expected) => {
  expect(transformed(input, { format: fromHtml }).output).toBe(expected);
});

test("an anchor's name is an ID, and a meta element gives the encoding", () => {
  const input = Buffer.from('<meta charset="koi8-r"><a name=n>\xc1</a>', 'latin1');
  expect(transformed(input, { format: fromHtml, body: `<xsl:value-of select="id('n')"/>` }).output).toBe('а');
});

test('the name of a processing instruction may have a colon', () => {
  expect(transformed('<a><?p:q r?></a>').output).toBe('<a><?p:q r?></a>');
  expect(errorCode(() => transformed('<a><?p:q r?></a>', { rules: '1.0' }))).toBe('XRXM0001');
});
