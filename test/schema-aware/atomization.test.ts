import { expect, test } from 'vitest';
import { withOrders } from './shop.ts';

// The compiler takes a node to be untyped unless the construct that atomizes it says otherwise, so each is tried here.
// The counts are written "010" and "9", which give other results as texts than as integers.

const DECLARATIONS = `
  <xsl:function name="f:id"><xsl:param name="p" as="xs:anyAtomicType"/><xsl:sequence select="$p"/></xsl:function>
  <xsl:function name="f:any"><xsl:param name="p"/><xsl:sequence select="$p"/></xsl:function>
  <xsl:key name="k" match="order" use="data(@count)"/>`;

const EXPRESSIONS = [
  '//order ! ((N + 1) instance of xs:integer, (-N) instance of xs:integer)',
  "//order ! (N || '', concat(N, ''), string-join((N, N), ''), xs:string(N), N cast as xs:token, N castable as xs:boolean)",
  '//order ! (N eq 10, N = (10, 11), N > ../order[2]/N, N = 10 to 11, count(1 to N))',
  '//order ! (f:id(N), f:id#1(N), concat#2(N, 1), concat(?, 1)(N), f:any(N) || 1, function($p as xs:anyAtomicType) {$p}(N))',
  '//order ! (map{N: 1}(10), map{10: 2}(N), map{10: 3}?(N), map:contains(map{10: 1}, N), string-join([N]), data([N]))',
  '(sum(//order/N), avg(//order/N), min(//order/N), abs(//order[1]/N)) ! (., . instance of xs:decimal)',
  'distinct-values((//order/N, 10)), index-of(//order/N, 10), sort(//order/N) ! data()',
  "//order ! key('k', N)/@id",
  'let $o := //order return for $n in $o/N return $o[N = $n + 0]/@id',
  'let $o := //order return for $n in $o/N return $o[N = $n]/@id',
  "//order ! substring('abcdefghijk', N)",
].map((expression) => `<xsl:value-of select="${expression}"/>`);

const INSTRUCTIONS = [
  '<xsl:for-each select="//order"><e a="{N}">{N}<xsl:value-of select="N"/></e></xsl:for-each>',
  '<xsl:for-each select="//order"><e><xsl:attribute name="a{N}" select="N"/><xsl:comment select="N"/></e></xsl:for-each>',
  '<xsl:for-each select="//order"><xsl:sort select="N"/>{@id}</xsl:for-each>',
  '<xsl:for-each select="//order"><xsl:sort select="N" data-type="text"/>{N}</xsl:for-each>',
  '<xsl:for-each-group select="//order" group-by="N">{current-grouping-key()}</xsl:for-each-group>',
  '<xsl:for-each-group select="//order" group-adjacent="N">{current-grouping-key()}</xsl:for-each-group>',
  '<xsl:for-each select="//order"><xsl:variable name="v" as="xs:anyAtomicType" select="N"/>{$v}</xsl:for-each>',
  '<xsl:for-each select="//order"><xsl:variable name="m" as="map(*)"><xsl:map-entry key="N" select="1"/></xsl:variable>{map:keys($m)}</xsl:for-each>',
  `<xsl:merge><xsl:merge-source select="reverse(//order)"><xsl:merge-key select="N"/></xsl:merge-source>
    <xsl:merge-action>{current-merge-key()}</xsl:merge-action></xsl:merge>`,
  `<xsl:for-each select="//order"><xsl:evaluate xpath="'. || 1'" context-item="N"/></xsl:for-each>`,
  '<xsl:for-each select="//order" version="1.0"><xsl:value-of select="N"/>{N = 10}{concat(N, 1)}</xsl:for-each>',
];

test.for([...EXPRESSIONS, ...INSTRUCTIONS])('%s', (body) => {
  const [ofNode, ofValue] = ['@count', 'data(@count)'].map((operand) =>
    withOrders(body.replace(/\bN\b/g, operand), DECLARATIONS),
  );
  expect(ofNode).toBe(ofValue);
  expect(ofNode).not.toMatch(/^X[PT][A-Z]{2}\d{4}$/);
});
