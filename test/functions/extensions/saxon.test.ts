import { describe, expect, it } from 'vitest';
import { errorCode, stylesheet, transform } from '../../support.ts';

const INPUT = '<r>\n<a n="1"/>\n<a n="2"/></r>';
const SAXON = 'xmlns:saxon="http://saxon.sf.net/"';

function selected(select, declarations = '', version = '3.0') {
  const template = `<xsl:template match="/"><xsl:variable name="local" select="1"/><xsl:value-of select="${select}"/></xsl:template>`;
  return transform(stylesheet(`<xsl:output method="text"/>${declarations}${template}`, version, SAXON), INPUT, {
    files: { 'input.xml': INPUT, 'side.xml': '<s/>' },
  });
}

describe("Saxon 9's functions", () => {
  it.each([
    ["r/a/saxon:evaluate('@n * $p1 + position() + count($p2)', 10)", '11 22'],
    ["saxon:parse('&lt;a>x&lt;/a>')/a", 'x'],
    ['r/a/saxon:line-number(), saxon:line-number(r) instance of xs:integer', '2 3 true'],
    ["doc('side.xml') is doc('side.xml')", 'true'],
    [
      "for $d in saxon:discard-document(doc('side.xml')) return (name($d/*), $d is doc(concat(name($d/*), 'ide.xml')))",
      's false',
    ],
    ["function-available('saxon:evaluate', 10), function-available('saxon:evaluate', 11)", 'true false'],
  ])('%s gives %s', (select, expected) => {
    expect(selected(select)).toBe(expected);
  });

  it('are there under 1.0 rules too', () => {
    expect(selected("saxon:evaluate('$p1/a', saxon:parse('&lt;a>x&lt;/a>'))", '', '1.0')).toBe('x');
  });

  it('serialize by a named or a constructed xsl:output', () => {
    const declarations = `<xsl:output name="f:page" method="html"/><xsl:variable name="format" as="element()">
      <xsl:element name="xsl:output"><xsl:attribute name="omit-xml-declaration">yes</xsl:attribute></xsl:element></xsl:variable>`;
    expect(selected("saxon:serialize(r/a[1], 'f:page'), saxon:serialize(r/a[2], $format)", declarations)).toBe(
      '<a n="1"></a> <a n="2"/>',
    );
  });

  it.each([
    ["saxon:evaluate('1 +')", 'XPST0003'],
    ["saxon:evaluate('$local')", 'XPST0008'],
    ["saxon:parse('&lt;a>')", 'FODC0006'],
    ["saxon:serialize(r, 'none')", 'XTDE1460'],
    ['saxon:serialize(r, [])', 'FOTY0014'],
  ])('%s fails', (select, code) => {
    expect(errorCode(() => selected(select))).toBe(code);
  });
});

it.each([
  ['yes', 'true'],
  ['no', 'false'],
])('with saxon:memo-function="%s", two calls give the same node: %s', (flag, expected) => {
  const made = `<xsl:function name="f:made" saxon:memo-function="${flag}"><xsl:param name="n"/><e/></xsl:function>`;
  expect(selected('f:made(1) is f:made(1)', made)).toBe(expected);
});
