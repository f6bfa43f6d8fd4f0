import { describe, expect, test } from 'vitest';
import { errorCode, stylesheet, transform } from '../support.ts';

// Every result expected under Saxon's rules is what Saxon-HE 12.5 gave, but for the numbers within an ID.

const NAMESPACES = `xmlns:exsl="http://exslt.org/common" xmlns:str="http://exslt.org/strings"
  xmlns:saxon="http://saxon.sf.net/"`;

function outcome(rules, body, declarations = '') {
  const style = stylesheet(`${declarations}<xsl:template match="/">${body}</xsl:template>`, '3.0', NAMESPACES);
  const output = () => transform(style, '<a n="2.675"><b>1</b></a>', { rules });
  return errorCode(output) ?? output();
}

const value = (select) => `<xsl:value-of select="${select}" separator="|"/>`;

test.each([
  ["('exsl:node-set', 'str:tokenize', 'saxon:parse') ! function-available(.)", 'true|false|false', 'true|true|true'],
  ["element-available('exsl:document'), element-available('xsl:evaluate')", 'false|true', 'true|true'],
  ["system-property('file.separator'), system-property('path.separator')", '/|:', '|'],
  ['round(a/@n, 2), round-half-to-even(2.345e0, 2), round(1.005e0, 2)', '2.68|2.34|1', '2.67|2.35|1'],
  ['round(-0.125e0, 2), round(-0.125, 2), round(-2.5e0)', '-0.13|-0.12|-2', '-0.12|-0.12|-2'],
  ["replace('-ad0_', '[a-z-0-9]', '!')", '!!!!_', 'FORX0002'],
  [
    "resolve-uri('a', 'file:///x/y'), resolve-uri('file:///a', 'file:/x')",
    'file:/x/a|file:///a',
    'file:///x/a|file:///a',
  ],
  ["(., a, a/@n) ! replace(generate-id(), '\\d+', '1')", 'd1|d1e1|d1a1', 'id1|id1|id1'],
  ["sort(('a b', 'ab', 'aa'), 'http://www.w3.org/2013/collation/UCA')", 'aa|ab|a b', 'a b|aa|ab'],
])('%s', (select, saxon, standard) => {
  expect([outcome('saxon', value(select)), outcome('3.0', value(select))]).toEqual([saxon, standard]);
});

test("an extension that is hidden can be called, and a stylesheet's own function is not hidden", () => {
  const own = '<xsl:function name="str:own"/>';
  const select = "count(str:tokenize('a b')), function-available('str:own')";
  expect(outcome('saxon', value(select), own)).toBe('2|true');
});

describe('a sort by language', () => {
  test.each([
    ['lang="en"', ['ab', 'aB', 'Ab', 'ab ', 'ab-', 'a b', 'A b', 'a  b', 'áb', 'àb', 'äb', 'a-b', ' ab', '-ab', 'ac']],
    ['lang="de"', ['_', '.', "'", '(', '@', '1', 'æ', 'af', 'ss', 'ß', 'st', 'z', 'ø', 'Б', 'а', '’']],
    ['case-order="upper-first"', ['AB', 'Ab', 'aB', 'ab', 'A b', 'a b']],
    ['lang="sv"', ['aa', 'ab', 'a b', 'a-c', 'z', 'å', 'ä', 'ö']],
    ['collation="http://www.w3.org/2013/collation/UCA?numeric=yes"', ['1', 'a2', 'a2b', 'a10', 'A2', 'a 2', 'aa']],
  ])("has Java's order with %s", (attributes, texts) => {
    const reversed = texts.toReversed().map((text) => `&quot;${text}&quot;`);
    const sort = `<xsl:perform-sort select="${reversed}"><xsl:sort ${attributes}/></xsl:perform-sort>`;
    expect(outcome('saxon', `<xsl:value-of separator="|">${sort}</xsl:value-of>`).split('|')).toEqual(texts);
  });
});

test.each([
  ['h', /<e xmlns:xs="[^"]*" xs:h=""/],
  ['{name(*)}', /<e xmlns:ns0="[^"]*" ns0:a=""/],
])("an attribute named %s takes the stylesheet's prefix only if its name is fixed", (name, expected) => {
  const attribute = `<xsl:attribute name="${name}" namespace="http://www.w3.org/2001/XMLSchema"/>`;
  expect(outcome('saxon', `<xsl:element name="e">${attribute}</xsl:element>`)).toMatch(expected);
});

test.each(['a/(.//b)', 'a/./b', 'a/b/.'])('%s is a pattern', (pattern) => {
  const run = (rules) =>
    outcome(rules, '<xsl:apply-templates/>', `<xsl:template match="${pattern}">hit</xsl:template>`);
  expect([run('saxon'), run('3.0')]).toEqual(['hit', 'XTSE0340']);
});

test("a stylesheet that transform() runs has Saxon's rules too", () => {
  const inner = stylesheet(`<xsl:template match="/">${value("system-property('xsl:vendor')")}</xsl:template>`);
  const call = `transform(map { 'stylesheet-location': 'inner.xsl', 'source-node': . })?output`;
  const outer = stylesheet(`<xsl:template match="/">${value(call)}</xsl:template>`);
  expect(transform(outer, '<a/>', { rules: 'saxon', files: { 'inner.xsl': inner } })).toBe('Saxonica');
});

test.each([
  ['method="html"', '<div><b/><xsl:comment>c</xsl:comment><p/></div>', '<div><b></b>\n   <!--c--><p></p>\n</div>'],
  ['method="xhtml" indent="no"', '<a href="é"/>', '<a href="%C3%A9"></a>'],
  ['method="json" indent="yes"', '<xsl:sequence select="[1, 2]"/>', '[ 1, 2 ]'],
])("with %s, transform() serializes %s to Saxon's bytes", (output, body, expected) => {
  const inner = stylesheet(`<xsl:output ${output}/><xsl:template match="/">${body}</xsl:template>`);
  const options = "'stylesheet-location': 'inner.xsl', 'source-node': ., 'delivery-format': 'serialized'";
  const call = value(`transform(map { ${options} })?output`);
  const outer = stylesheet(`<xsl:output method="text"/><xsl:template match="/">${call}</xsl:template>`);
  expect(transform(outer, '<a/>', { rules: 'saxon', files: { 'inner.xsl': inner } })).toBe(expected);
});
