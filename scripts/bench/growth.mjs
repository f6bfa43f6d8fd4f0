// Ways of writing XSLT that are quadratic in a naive processor. Each must grow about linearly here.
import { items } from './documents.mjs';
import { own, workloads, written } from './workloads.mjs';

const forEach = (select) => `<xsl:for-each select="r/x"><xsl:value-of select="${select}"/></xsl:for-each>`;
const walk = (start, more, head, tail) => [
  `<xsl:call-template name="walk"><xsl:with-param name="rest" select="${start}"/></xsl:call-template>`,
  `<xsl:template name="walk"><xsl:param name="rest"/><xsl:if test="${more}"><xsl:value-of select="${head}"/>
    <xsl:call-template name="walk"><xsl:with-param name="rest" select="${tail}"/></xsl:call-template></xsl:if></xsl:template>`,
];
const fold = (result, start, step) =>
  `<xsl:value-of select="${result}(fold-left(r/x, ${start}, function($all, $x) { ${step} }))"/>`;

/** The version, the body of the template for `/`, and other declarations. */
const PATTERNS = {
  number: ['1.0', '<xsl:for-each select="r/x"><xsl:number/><xsl:number level="any"/></xsl:for-each>'],
  'preceding-sibling': ['1.0', forEach('preceding-sibling::x[1]')],
  'following-sibling': ['1.0', forEach('following-sibling::x[1]')],
  index: [
    '1.0',
    '<xsl:variable name="all" select="r/x"/><xsl:for-each select="$all"><xsl:variable name="i" select="position()"/><xsl:value-of select="$all[$i]"/></xsl:for-each>',
  ],
  last: [
    '1.0',
    '<xsl:apply-templates select="r/x"/>',
    '<xsl:template match="x"><xsl:value-of select="last() + ../x[last()]"/></xsl:template><xsl:template match="x[last()]"/>',
  ],
  muenchian: [
    '1.0',
    `<xsl:for-each select="r/x[count(. | key('k', @group)[1]) = 1]"><xsl:value-of select="count(key('k', @group))"/></xsl:for-each>`,
    '<xsl:key name="k" match="x" use="@group"/>',
  ],
  join: ['1.0', forEach('//x[@id = current()/@ref]')],
  invariant: ['1.0', forEach('. div sum(/r/x)')],
  'node-recursion': ['1.0', ...walk('r/x', '$rest', '$rest[1]', '$rest[position() > 1]')],
  'sibling-recursion': ['1.0', ...walk('r/x[1]', '$rest', '$rest', '$rest/following-sibling::x[1]')],
  'sequence-recursion': ['3.0', ...walk('r/x/string()', 'exists($rest)', 'head($rest)', 'tail($rest)')],
  'typed-recursion': [
    '3.0',
    '<xsl:value-of select="f:total(r/x/xs:integer(.), 0)"/>',
    `<xsl:function name="f:total" as="xs:integer"><xsl:param name="rest" as="xs:integer*"/><xsl:param name="sum" as="xs:integer"/>
    <xsl:sequence select="if (empty($rest)) then $sum else f:total(subsequence($rest, 2), $sum + $rest[1])"/></xsl:function>`,
  ],
  'typed-parameter': [
    '3.0',
    '<xsl:value-of select="f:size(r/x, 1)"/>',
    `<xsl:function name="f:size"><xsl:param name="all" as="element(x)*"/><xsl:param name="i" as="xs:integer"/>
    <xsl:sequence select="if ($all[$i]) then f:size($all, $i + 1) else $i"/></xsl:function>`,
  ],
  'substring-beside-emoji': [
    '3.0',
    `<xsl:value-of select="let $s := '😀' || r return count((1 to string-length($s))[substring($s, ., 1) = '7'])"/>`,
  ],
  'string-recursion': [
    '1.0',
    ...walk('string(r)', 'string-length($rest) > 0', 'substring($rest, 1, 1)', 'substring($rest, 2)'),
  ],
  'map-put': ['3.0', fold('map:size', 'map {}', 'map:put($all, string($x/@id), $x)')],
  'array-append': ['3.0', fold('array:size', '[]', 'array:append($all, $x)')],
  'sequence-append': ['3.0', fold('count', '()', '$all, $x')],
  'sequence-prepend': ['3.0', fold('count', '()', '$x, $all')],
  concatenation: ['3.0', fold('string-length', "''", '$all || $x')],
};

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

/** Inputs that are as hard on a plain copy, by scale. */
const INPUTS = {
  'escaped-text': (scale) => `<a><![CDATA[${'<p>some <b>html</b></p>'.repeat(200_000 * scale)}]]></a>`,
  'nested-namespaces': (scale) =>
    times(2000 * scale, (i) => `<a xmlns:p${i}="urn:${i}">`) + times(2000 * scale, () => '</a>'),
};

const NAMESPACES = `xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:f"
  xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:array="http://www.w3.org/2005/xpath-functions/array"`;

/** For each pattern and each large workload, a function from a scale to its files. */
export function patterns(folder) {
  const ofPatterns = Object.entries(PATTERNS).map(([name, [version, body, declarations = '']]) => {
    const text = `<xsl:stylesheet version="${version}" ${NAMESPACES}><xsl:output method="text"/><xsl:template match="/">${body}</xsl:template>${declarations}</xsl:stylesheet>`;
    return [
      name,
      (scale) => ({
        input: written(folder, 'input.xml', items(50_000 * scale)),
        stylesheet: written(folder, 'pattern.xsl', text),
      }),
    ];
  });
  const ofInputs = Object.entries(INPUTS).map(([name, make]) => [
    name,
    (scale) => ({ input: written(folder, 'input.xml', make(scale)), stylesheet: own('redact') }),
  ]);
  const ofWorkloads = ['redact', 'csv', 'report', 'recursion', 'choose', 'group', 'docbook-book'].map((name) => [
    name,
    (scale) => workloads(folder, scale)[name](),
  ]);
  return Object.fromEntries([...ofPatterns, ...ofInputs, ...ofWorkloads]);
}
