import { describe, expect, test } from 'vitest';
import { run } from '../../support.ts';
import { gives, INPUT, raises, rule } from './cases.ts';

describe('new nodes', () => {
  gives([
    ['a computed element', '<xsl:element name="{i[1]}" namespace="urn:{i[2]}"/>', '<x xmlns="urn:y"/>'],
    ['a later attribute replaces an earlier', '<e a="1"><xsl:attribute name="a" select="2, 3"/></e>', '<e a="2 3"/>'],
    ['a separator', '<e><xsl:attribute name="a" select="i" separator="-"/></e>', '<e a="x-y-z"/>'],
    ['hyphens in a comment', '<xsl:comment>a--b-</xsl:comment>', '<!--a- -b- -->'],
    [
      'the end of a processing instruction',
      '<xsl:processing-instruction name="p"> a?>b</xsl:processing-instruction>',
      '<?p a? >b?>',
    ],
    ['a namespace node', '<e><xsl:namespace name="n">urn:n</xsl:namespace></e>', '<e xmlns:n="urn:n"/>'],
    [
      'spaces between atomic values',
      '<xsl:sequence select="1, 2"/><xsl:text/><xsl:sequence select="[3, 4]"/>',
      '1 23 4',
    ],
    ['xml:id is normalized', '<e xml:id=" a "/>', '<e xml:id="a"/>'],
    [
      'many attributes',
      '<xsl:variable name="e"><e><xsl:for-each select="1 to 200"><xsl:attribute name="a{. mod 60}" select="."/></xsl:for-each></e></xsl:variable>{count($e/e/@*), $e/e/@a30}',
      '60 150',
    ],
    [
      'a map',
      `<xsl:variable name="m" as="map(*)"><xsl:map><xsl:for-each select="i"><xsl:map-entry key="string()" select="@n"/></xsl:for-each></xsl:map></xsl:variable>{$m?y}`,
      '9',
    ],
  ]);

  raises([
    ['XTDE0820', '<xsl:element name="1"/>'],
    ['XTDE0830', '<xsl:element name="u:{i[1]}"/>'],
    ['XTDE0855', '<e><xsl:attribute name="xmlns"/></e>'],
    ['XTDE0890', '<xsl:processing-instruction name="XML"/>'],
    ['XTDE0410', '<e>t<xsl:attribute name="a"/></e>'],
    ['XTDE0420', '<xsl:attribute name="a"/>'],
    ['XTDE0430', '<e xmlns:n="urn:a"><xsl:namespace name="n">urn:b</xsl:namespace></e>'],
    ['XTDE0450', '<e><xsl:sequence select="map{}"/></e>'],
    ['XTSE0910', '<e><xsl:namespace name="n"/></e>'],
    ['XTDE0930', '<e><xsl:namespace name="n" select="none"/></e>'],
    ['XTSE0840', '<e><xsl:attribute name="a" select="1">2</xsl:attribute></e>'],
    [
      'XTDE3365',
      '<xsl:sequence select="f:m()?1"/>',
      '<xsl:function name="f:m"><xsl:map><xsl:sequence select="map{1:1}, map{1:2}"/></xsl:map></xsl:function>',
    ],
  ]);
});

describe('copies and namespaces', () => {
  gives([
    ['a deep copy', '<xsl:copy-of select="*:e"/>', '<p:e xmlns:p="urn:p" xmlns:q="urn:q" p:a="1"><c/></p:e>'],
    [
      'without namespaces',
      '<xsl:copy-of select="*:e" copy-namespaces="no"/>',
      '<p:e xmlns:p="urn:p" p:a="1"><c/></p:e>',
    ],
    ['a copy of a number', '<xsl:copy select="10">x</xsl:copy>', '10'],
    ['a selected shallow copy', '<xsl:copy select="i[2]">{@n}</xsl:copy>', '<i>9</i>'],
    [
      'a copy is a new node',
      '<xsl:variable name="c" as="node()"><xsl:copy-of select="i[1]"/></xsl:variable>{$c is i[1], count($c/..)}',
      'false 0',
    ],
    [
      'an undeclared default namespace',
      '<e xmlns="urn:d"><xsl:copy-of select="i[1]/text(), *:e/c" copy-namespaces="no"/></e>',
      '<e xmlns="urn:d">x<c xmlns=""/></e>',
    ],
    [
      'namespaces that are not inherited',
      '<xsl:variable name="t"><e xmlns:n="urn:n" xsl:inherit-namespaces="no"><xsl:element name="c"/></e></xsl:variable>{in-scope-prefixes($t/e/c)}',
      'xml',
    ],
    [
      'a prefix that is taken',
      '<a:e xmlns:a="urn:1"><xsl:attribute name="a:x" namespace="urn:2"/></a:e>',
      '<a:e xmlns:a="urn:1" xmlns:a_1="urn:2" a_1:x=""/>',
    ],
  ]);
});

describe('under 1.0 rules', () => {
  gives(
    [
      [
        'generated prefixes',
        '<e><xsl:attribute name="a" namespace="urn:1"/><xsl:attribute name="b" namespace="urn:2"/></e>',
        '<e xmlns:ns_1="urn:1" xmlns:ns_1_1="urn:2" ns_1:a="" ns_1_1:b=""/>',
      ],
      [
        'own declarations come first',
        '<xsl:if test="1" xmlns:o="urn:o"><e xmlns:i="urn:i"/></xsl:if>',
        '<e xmlns:i="urn:i" xmlns:o="urn:o"/>',
      ],
      ['copy-of writes other values as text', '<xsl:copy-of select="1"/><xsl:copy-of select="true()"/>', '1true'],
      [
        'an unknown extension falls back',
        '<x:y xmlns:x="urn:x" xsl:extension-element-prefixes="x"><xsl:fallback>f</xsl:fallback></x:y>',
        'f',
      ],
    ],
    { version: '1.0' },
  );

  test.each([
    ['<e><xsl:element name="1">t</xsl:element></e>', '<e>t</e>', 'XTDE0820'],
    ['<e><xsl:attribute name="1">t</xsl:attribute></e>', '<e/>', 'XTDE0850'],
    ['<e>t<xsl:attribute name="a"/></e>', '<e>t</e>', 'XTDE0410'],
  ])('recovers from %s', (body, expected, code) => {
    const { output, warnings } = run(rule(body, '', '1.0'), INPUT);
    expect([output.trimEnd(), ...warnings.map((warning) => warning.code)]).toEqual([expected, code]);
  });
});

describe('conditional content', () => {
  gives([
    [
      'an element with only attributes is dropped',
      '<xsl:where-populated><a b="1"/><c d="1">t</c></xsl:where-populated>',
      '<c d="1">t</c>',
    ],
    [
      'empty values are dropped',
      `<xsl:where-populated><xsl:sequence select="'', 1, *:e/c"/><xsl:comment/></xsl:where-populated>`,
      '1',
    ],
    [
      'on-empty replaces vacuous items',
      `<e><xsl:sequence select="'', ''"/><xsl:on-empty>none</xsl:on-empty></e>`,
      '<e>none</e>',
    ],
    [
      'on-non-empty keeps its place',
      '<xsl:on-non-empty>[</xsl:on-non-empty>{i[1]}<xsl:on-non-empty>]</xsl:on-non-empty><xsl:on-empty>none</xsl:on-empty>',
      '[x]',
    ],
    ['on-non-empty alone gives nothing', '<e><xsl:on-non-empty>[</xsl:on-non-empty>{none}</e>', '<e/>'],
  ]);
});
