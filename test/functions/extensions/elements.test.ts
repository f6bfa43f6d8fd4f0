import { describe, expect, test } from 'vitest';
import { errorCode, run, stylesheet } from '../../support.ts';

const PREFIXES = `xmlns:exsl="http://exslt.org/common" xmlns:func="http://exslt.org/functions"
  xmlns:dyn="http://exslt.org/dynamic" xmlns:saxon="http://icl.com/saxon" extension-element-prefixes="exsl func dyn saxon"`;

describe.each(['1.0', '3.0'])('in XSLT %s', (version) => {
  const result = (body, declarations = '') =>
    run(
      stylesheet(`<xsl:template match="/r">${body}</xsl:template>${declarations}`, version, PREFIXES),
      '<r><n>1</n><n>2</n></r>',
    );
  const evaluated = (select, declarations = '') =>
    result(`<xsl:variable name="v"><a/></xsl:variable><xsl:value-of select="${select}"/>`, declarations).output.trim();

  test('exsl:document writes files, also from a variable and relative to one another', () => {
    const inner = '<exsl:document href="b #.txt" method="text">b</exsl:document>';
    const body = `<xsl:variable name="v"><exsl:document href="d/{n[1]}.txt" method="text">a${inner}</exsl:document></xsl:variable>`;
    expect(result(`${body}<xsl:copy-of select="$v"/>`).secondary).toEqual({ 'd/1.txt': 'a', 'd/b%20%23.txt': 'b' });
  });

  test('a fragment is told from the node-set made of it', () => {
    expect(evaluated('concat(exsl:object-type($v), exsl:object-type(exsl:node-set($v)))')).toBe('RTFnode-set');
  });

  test('func:function recurses, has defaults and keeps the focus', () => {
    const sum = `<func:function name="f:sum"><xsl:param name="nodes" select="n"/><xsl:choose>
      <xsl:when test="$nodes"><func:result select="$nodes[1] + f:sum($nodes[position() > 1])"/></xsl:when>
      <xsl:otherwise><func:result select="0"/></xsl:otherwise></xsl:choose></func:function>`;
    expect(evaluated('f:sum()', sum)).toBe('3');
  });

  test('a function with no result gives the empty string', () => {
    expect(evaluated('exsl:object-type(f:f())', '<func:function name="f:f"/>')).toBe('string');
  });

  test.each(['<a/>', '<xsl:for-each select="n"><func:result select="."/></xsl:for-each>'])(
    'a function cannot consist of %s',
    (body) => {
      expect(errorCode(() => evaluated('f:f()', `<func:function name="f:f">${body}</func:function>`))).toBe('XRXT0001');
    },
  );

  test.each([
    ["dyn:evaluate('count($v | n) + $g')", '13'],
    ["count(dyn:evaluate('1 +'))", '0'],
    ["sum(dyn:map(n, '. * 10 + position()'))", '33'],
    ["name(dyn:map(n, 'true()')[1])", 'exsl:boolean'],
    ["saxon:eval(saxon:expression('n[2]'))", '2'],
  ])('%s', (select, expected) => expect(evaluated(select, '<xsl:variable name="g" select="10"/>')).toBe(expected));
});
