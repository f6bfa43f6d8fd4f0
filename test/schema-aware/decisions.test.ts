import { expect, test } from 'vitest';
import { withOrders } from './shop.ts';

const chain = (subject, keys) =>
  `<xsl:choose>${keys.map((key, i) => `<xsl:when test="${subject} = ${key}">${i}</xsl:when>`).join('')}<xsl:otherwise>-</xsl:otherwise></xsl:choose>`;

// With the first pattern the compiler knows the subject's type, and with the second only the run does.
test.for([
  ['a normalized token', '@status', ["'void'", "'paid'", "'open'", "'x'"], '12'],
  ['an integer, whatever its spelling', '@count', ['1', '9', '10.0', '1e2'], '21'],
  ['a list, by its first branch that has a member', '@sizes', ['7', '1', '3', '8'], '1-'],
  ['a decimal that may be nilled', 'total', ['0', '1', '0.1', '2'], '2-'],
  ['a number that meets strings', '@count', ["'1'", "'9'", "'010'", "'2'"], 'XPTY0004'],
  ['a union whose members do not compare', '@due', ['false()', 'true()'], 'XPTY0004'],
])('a chain over %s', ([, subject, keys, expected]) => {
  for (const pattern of ['element(order, order)', 'order']) {
    for (const optimize of [true, false]) {
      const rule = `<xsl:template match="${pattern}">${chain(subject, keys)}</xsl:template>`;
      expect(withOrders('<xsl:apply-templates select="//order"/>', rule, { optimize }), pattern).toBe(expected);
    }
  }
});

test('a predicate on typed values that becomes an index finds them by value', () => {
  expect(withOrders('<xsl:variable name="o" select="//order"/>{for $n in 8 to 11 return $o[@count = $n]/@id}')).toBe(
    'b a',
  );
});

test('an optional part keeps its check', () => {
  const rule = `<xsl:template match="schema-element(orders)/order" as="xs:decimal"><xsl:sequence select="total"/></xsl:template>`;
  expect(withOrders('<xsl:apply-templates select="//order[1]"/>', rule)).toBe('0.1');
  expect(withOrders('<xsl:apply-templates select="//order[2]"/>', rule)).toBe('XTTE0505');
});
