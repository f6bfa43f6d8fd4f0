import { describe, expect, test } from 'vitest';
import { run } from '../../support.ts';
import { gives, INPUT, raises, rule } from './cases.ts';

const ERR = 'xmlns:err="http://www.w3.org/2005/xqt-errors"';
const TOTAL = '<xsl:param name="t" select="0" as="xs:double"/><xsl:on-completion>={$t}</xsl:on-completion>';
const ADD = '<xsl:next-iteration><xsl:with-param name="t" select="$t + @n"/></xsl:next-iteration>';
const placing = (code) =>
  `<xsl:try ${ERR}><xsl:attribute name="n">1</xsl:attribute>t<xsl:catch errors="err:${code}">caught</xsl:catch></xsl:try>`;

describe('xsl:iterate', () => {
  gives([
    ['a running total', `<xsl:iterate select="i">${TOTAL}{$t};${ADD}</xsl:iterate>`, '0;10;19;=21'],
    ['no items', `<xsl:iterate select="none">${TOTAL}${ADD}</xsl:iterate>`, '=0'],
    [
      'a break skips the completion',
      `<xsl:iterate select="i">${TOTAL}<xsl:choose><xsl:when test="$t"><xsl:break select="string()"/></xsl:when><xsl:otherwise>${ADD}</xsl:otherwise></xsl:choose></xsl:iterate>`,
      'y',
    ],
  ]);

  raises([
    ['XTSE3120', '<xsl:iterate select="i"><xsl:break/>more</xsl:iterate>'],
    ['XTSE3130', `<xsl:iterate select="i">${ADD}</xsl:iterate>`],
  ]);
});

describe('xsl:try', () => {
  gives([
    [
      'a variable always rolls back',
      '<xsl:variable name="v"><xsl:try rollback-output="no">a{error()}<xsl:catch>b</xsl:catch></xsl:try></xsl:variable>{$v}',
      'b',
    ],
    ['rolls back', '<xsl:try><a>{error()}</a><xsl:catch><b/></xsl:catch></xsl:try>', '<b/>'],
    [
      'takes the first catch that matches',
      `<xsl:try ${ERR} select="error(xs:QName('f:e'), 'why', 7)"><xsl:catch errors="err:*">no</xsl:catch><xsl:catch errors="*:e">{$err:code, $err:description, $err:value}</xsl:catch></xsl:try>`,
      'f:e why 7',
    ],
    ['places attributes that fit', `<a>${placing('XTDE0410')}</a>`, '<a n="1">t</a>'],
    ['catches a late attribute by its code', `<a>x${placing('XTDE0410')}</a>`, '<a>xcaught</a>'],
    ['catches an attribute with no element by its code', placing('XTDE0420'), 'caught'],
  ]);

  raises([
    ['XTDE0410', `<a>x${placing('*')}</a>`],
    ['XTDE3530', '<xsl:try rollback-output="no"><a/>{error()}<xsl:catch/></xsl:try>'],
    ['FOER0000', '<xsl:try select="error()"><xsl:catch errors="f:other"/></xsl:try>'],
    ['FOER0000', '<xsl:try select="$g"><xsl:catch/></xsl:try>', '<xsl:variable name="g" select="error()"/>'],
  ]);
});

describe('templates', () => {
  gives([
    [
      'next-match passes tunnel parameters on',
      '<xsl:apply-templates select="i[1]"><xsl:with-param name="t" select="1" tunnel="yes"/></xsl:apply-templates>',
      '(1x)',
      '<xsl:template match="i[@k]">(<xsl:next-match/>)</xsl:template><xsl:template match="i"><xsl:param name="t" tunnel="yes"/>{$t}<xsl:next-match/></xsl:template>',
    ],
    [
      'the current mode',
      '<xsl:apply-templates select="i[1]" mode="a"/><xsl:apply-templates select="i[1]" mode="b"/>',
      'Ab',
      '<xsl:template match="i" mode="a b"><xsl:apply-templates select="@k" mode="#current"/></xsl:template><xsl:template match="@k" mode="a">A</xsl:template>',
    ],
    [
      'the current mode among many',
      '<xsl:apply-templates select="i[1]" mode="m3"/><xsl:apply-templates select="i[1]" mode="m11"/>',
      '3;11;',
      `<xsl:template match="i" mode="#all"><xsl:apply-templates select="@k" mode="#current"/></xsl:template>
       ${Array.from({ length: 12 }, (_, i) => `<xsl:template match="@k" mode="m${i}">${i};</xsl:template>`).join('')}`,
    ],
    [
      'next-match from a named template',
      '<xsl:apply-templates select="i[1]"/>',
      '(x)',
      '<xsl:template match="i"><xsl:call-template name="t"/></xsl:template><xsl:template name="t">(<xsl:next-match/>)</xsl:template>',
    ],
    [
      'evaluate',
      `<xsl:evaluate xpath="'@n * $by'" context-item="i[1]"><xsl:with-param name="by" select="2"/></xsl:evaluate>`,
      '20',
    ],
  ]);

  raises([
    ['XTDE0560', '<xsl:for-each select="i"><xsl:next-match/></xsl:for-each>'],
    [
      'XTSE0680',
      '<xsl:call-template name="t"><xsl:with-param name="p"/></xsl:call-template>',
      '<xsl:template name="t"/>',
    ],
    [
      'XTSE0690',
      '<xsl:call-template name="t"/>',
      '<xsl:template name="t"><xsl:param name="p" required="yes"/></xsl:template>',
    ],
    ['XTDE3160', `<xsl:evaluate xpath="'1 +'"/>`],
  ]);
});

describe('messages', () => {
  test('show whatever they are given', () => {
    const { messages } = run(rule('<xsl:message select="i[1]/@n, map{1:2}">!</xsl:message>'), INPUT);
    expect(messages).toEqual(['10 map{1:2}!']);
  });

  raises([
    ['XTMM9000', '<xsl:message terminate="yes"/>'],
    ['mine', '<xsl:message terminate="{true()}" error-code="f:mine"/>'],
    ['XTMM9001', '<xsl:assert test="none"/>'],
  ]);
});

describe('results', () => {
  test('each has its own URI and parameters', () => {
    const body =
      '<xsl:for-each select="i[@n > 5]"><xsl:result-document href="{.}.txt" method="text"><e>{current-output-uri()}</e></xsl:result-document></xsl:for-each><main/>';
    const { output, secondary } = run(rule(body), INPUT);
    expect({ output, ...secondary }).toEqual({
      output: '<main/>',
      'x.txt': 'file:///work/x.txt',
      'y.txt': 'file:///work/y.txt',
    });
  });

  gives([
    [
      'the principal result can be taken',
      '<xsl:result-document method="json"><xsl:sequence select="[1]"/></xsl:result-document>',
      '[1]',
    ],
    [
      'escaping is disabled only in a final result',
      '<xsl:variable name="v"><xsl:call-template name="t"/></xsl:variable><xsl:copy-of select="$v"/><xsl:call-template name="t"/>',
      '&lt;<',
      '<xsl:template name="t"><xsl:text disable-output-escaping="yes">&lt;</xsl:text></xsl:template>',
    ],
    ['an item separator', '<xsl:sequence select="1, 2"/><e/>', '1|2|<e/>', '<xsl:output item-separator="|"/>'],
  ]);

  raises([
    ['XTDE1490', '<e/><xsl:result-document><e/></xsl:result-document>'],
    ['XTDE1490', '<xsl:result-document href="a"/><xsl:result-document href="./a"/>'],
    ['XTDE1480', '<xsl:variable name="v"><xsl:result-document href="a"/></xsl:variable>{$v}'],
    ['SENR0001', '<xsl:sequence select="map{}"/>'],
    ['XTDE1460', `<xsl:result-document href="a" format="{'none'}"/>`],
  ]);
});

describe('entry points', () => {
  const style = rule(
    'rule',
    `<xsl:template name="xsl:initial-template">initial</xsl:template>
     <xsl:template name="t"><xsl:param name="p"/>{$p}</xsl:template>
     <xsl:template match="." mode="m">{position()}/{last()};</xsl:template>
     <xsl:function name="f:twice" visibility="public"><xsl:param name="n"/>{2 * $n}</xsl:function>`,
  );

  test.each([
    [{}, 'initial'],
    [{ initialTemplate: 'Q{}t', templateParameters: { 'Q{}p': 'given' } }, 'given'],
    [{ initialMode: 'Q{}m', selection: [7, 8] }, '1/2;2/2;'],
    [{ initialFunction: { name: 'Q{urn:f}twice', args: [4] } }, '8'],
  ])('%j', (invocation, expected) => {
    expect(run(style, undefined, invocation).output).toBe(expected);
  });
});
