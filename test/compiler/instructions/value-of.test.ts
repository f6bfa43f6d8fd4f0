import { expect, test } from 'vitest';
import { stylesheet, transform } from '../../support.ts';

const XML =
  '<r><a k=" x  y">é b</a><a k="x y"> b</a><a>b </a><a>a\tb</a><a>a  b</a><a/><a><b>x</b></a><a>x <b/> y</a><a><!--c--></a></r>';

function written(select, version) {
  const body = `<xsl:for-each select="r/a"><xsl:value-of select="${select}"/>|</xsl:for-each>`;
  return transform(
    stylesheet(`<xsl:output method="text"/><xsl:template match="/">${body}</xsl:template>`, version),
    XML,
  );
}

test.each(['1.0', '3.0'])('text that is written straight from the input is right under %s', (version) => {
  expect(written('normalize-space()', version)).toBe('é b|b|b|a b|a b||x|x y||');
  expect(written('normalize-space(@k)', version)).toBe('x y|x y||||||||');
  expect(written("concat(@k, '-', b)", version)).toBe(' x  y-|x y-|-|-|-|-|-x|-|-|');
});

test('in a sequence, each xsl:value-of gives one text node, even an empty one', () => {
  const values = ['normalize-space(r/@none)', "concat(r/a[1], '-')"].map(
    (select) => `<xsl:value-of select="${select}"/>`,
  );
  const body = `<xsl:variable name="v" as="text()*">${values.join('')}</xsl:variable><xsl:value-of select="count($v), $v[2]"/>`;
  expect(transform(stylesheet(`<xsl:template match="/">${body}</xsl:template>`), XML)).toBe('2 é b-');
});
