import { expect, test } from 'vitest';
import { errorCode, stylesheet, xpath } from '../support.ts';

const files = {
  'strip.xsl': stylesheet(`<xsl:strip-space elements="*"/><xsl:variable name="global" select="."/>
    <xsl:template match="node()"><xsl:value-of select="name(), count(../node()), .. is $global, ''"/></xsl:template>`),
};
const transformed = (item, selection) =>
  xpath(
    `transform(map{'stylesheet-location': 'strip.xsl', 'global-context-item': ${item}, 'initial-match-selection': ${selection}})?output`,
    '<a> <b/> <c/> </a>',
    { files },
  );

test('the global item and the selection are nodes of one stripped tree, without the texts that it lacks', () => {
  expect(transformed('/a', '/a/node()')).toBe('b 2 true c 2 true ');
});

test('a global item that is stripped is absent', () => {
  expect(errorCode(() => transformed('/a/text()[1]', '/a/b'))).toBe('XPDY0002');
});
