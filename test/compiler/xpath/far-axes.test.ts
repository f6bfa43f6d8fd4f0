import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stylesheet, transform } from '../../support.ts';

const AXES = ['descendant', 'descendant-or-self', 'following', 'preceding'];

/** Runs of other nodes, long enough for a search to leave its neighbourhood, lie between elements named `a`. */
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 3 }, tie('filler'), tie('element')), { maxLength: 4 })
    .map((all) => all.join('')),
  filler: fc.oneof(fc.nat(3), fc.integer({ min: 60, max: 68 })).map((length) => '<x/>'.repeat(length)),
  element: fc
    .tuple(fc.constantFrom('a', 'b'), tie('content'))
    .map(([name, inner]) => `<${name} a="">${inner}</${name}>`),
}));

const byName = (axis) => `${axis}::a ! generate-id()`;
const byPredicate = (axis) => `${axis}::*[starts-with(name(), 'a')] ! generate-id()`;

const STYLE = stylesheet(`<xsl:template match="/">
  <xsl:variable name="copy" as="element()*"><xsl:copy-of select="*, *"/></xsl:variable>
  <xsl:variable name="origins" select="(., $copy)/(descendant-or-self::node() | .//@a | .//b/namespace::*)"/>
  <xsl:value-of select="count($origins[not(${AXES.map((axis) => `deep-equal(${byName(axis)}, ${byPredicate(axis)})`).join(' and ')})]),
    count(//a)"/>
</xsl:template>`);

test('a search by name finds what a walk finds, before and after the name is indexed', () => {
  let found = 0;
  const agrees = (body) => {
    const [wrong, named] = transform(STYLE, `<r>${body}</r>`).split(' ').map(Number);
    found += named;
    expect(wrong).toBe(0);
  };
  fc.assert(fc.property(content, agrees), { seed: 1, numRuns: 60 });
  expect(found).toBeGreaterThan(60);
});
