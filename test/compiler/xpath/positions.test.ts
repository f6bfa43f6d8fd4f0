import { expect, test } from 'vitest';
import { stylesheet, transform } from '../../support.ts';

const XML = `<r>${[...'abcdef'].map((letter) => `<x>${letter}</x>`).join('')}</r>`;

function selected(predicate, version) {
  const body = `<xsl:variable name="all" select="r/x"/><xsl:variable name="i" select="count(r) + 1"/>
    <xsl:for-each select="$all[${predicate}]"><xsl:value-of select="."/></xsl:for-each>`;
  return transform(
    stylesheet(`<xsl:output method="text"/><xsl:template match="/">${body}</xsl:template>`, version),
    XML,
  );
}

test.each([
  ['position() != 1', 'bcdef'],
  ['position() != 2', 'acdef'],
  ['position() != last()', 'abcde'],
  ['last() - $i', 'd'],
  ['last() + 1', ''],
  ['last() div 4', ''],
  ['position() > last() - $i', 'ef'],
  ['position() > 1 and position() &lt; last()', 'bcde'],
  ['$i + 2 > position() and position() >= $i', 'bc'],
  ['position() > 1 and position() > $i', 'cdef'],
  ['position() > 1 and position() = 3', 'c'],
  ['position() > 4 and position() &lt; 3', ''],
  ["position() > 1 and . != 'c'", 'bdef'],
  ["position() &lt; number('x') and position() > 1", ''],
])('a variable filtered by [%s] gives "%s"', (predicate, expected) => {
  expect(['1.0', '3.0'].map((version) => selected(predicate, version))).toEqual([expected, expected]);
});

test.each([
  ['position() = ($i to $i + 2)', 'bcd'],
  ['position() = ($i to 1)', ''],
  ['position() = (last() - 1 to 99)', 'ef'],
  ['position() != ($i to $i)', 'acdef'],
])('a variable filtered by the range in [%s] gives "%s"', (predicate, expected) => {
  expect(selected(predicate, '3.0')).toBe(expected);
});
