import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stylesheet, transform } from '../../support.ts';

/** Few letters, so that equal texts are often cut into different pieces. */
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('a', 'é', 'aé', '<!--a-->'), tie('element')), { maxLength: 3 })
    .map((pieces) => pieces.join('')),
  element: tie('content').map((inner) => `<e k="a">${inner}</e>`),
}));

const check = (comparison, left, right) =>
  `<xsl:if test="(${comparison}) != (concat(${left}, '.') = concat(${right}, '.'))">wrong</xsl:if>`;

const DECLARATIONS = `<xsl:template match="/">
  <xsl:variable name="all" select="//node() | //@*"/>
  <xsl:for-each select="$all"><xsl:variable name="other" select="."/>
    <xsl:for-each select="$all">
      ${check('. = $other', '.', '$other')}${check('not(string($other) != .)', '.', '$other')}
      ${check(". = 'aa'", '.', "'aa'")}
      <xsl:call-template name="untyped"><xsl:with-param name="other" select="$other"/></xsl:call-template>
      <xsl:if test="* and $other/* and . = $other and count(. | $other) = 2">=</xsl:if>
    </xsl:for-each>
  </xsl:for-each>
</xsl:template>
<xsl:template name="untyped"><xsl:param name="other"/>
  ${check('. = $other', '.', '$other')}${check("$other = 'aé'", '$other', "'aé'")}
</xsl:template>`;

test.each(['1.0', '3.0'])('nodes compare as their string values do under %s rules', (version) => {
  const bodies = fc.sample(content, { seed: 1, numRuns: 40 });
  const result = transform(
    stylesheet(DECLARATIONS, version),
    `<r>${bodies.map((body) => `<e>${body}</e>`).join('')}</r>`,
  );
  expect(result.trim()).toMatch(/^={20,}$/);
});
