import { afterEach, expect, test, vi } from 'vitest';
import { outOfMemory } from '../../src/diagnostics/unexpected.ts';
import { runProgram } from '../../src/runtime/transformation.ts';
import { compile, errorCode, stylesheet } from '../support.ts';

afterEach(() => vi.restoreAllMocks());

const DECLARATIONS = `<xsl:variable name="n" select="1000"/>
  <xsl:function name="f:tail"><xsl:param name="i"/><xsl:sequence select="if ($i) then f:tail($i - 1) else 0"/></xsl:function>
  <xsl:function name="f:tree"><xsl:param name="i"/><xsl:sequence select="if ($i) then [f:tree($i - 1), f:tree($i - 1)] else 0"/></xsl:function>`;
const value = (select) => `<xsl:value-of select="${select}"/>`;

test.each([
  ['a loop that gathers items', value('count(reverse((1 to $n) ! string()))')],
  ['xsl:for-each', '<xsl:for-each select="1 to $n"><e/></xsl:for-each>'],
  ['xsl:iterate', '<xsl:iterate select="1 to $n"><xsl:if test=". = 0"><xsl:break/></xsl:if></xsl:iterate>'],
  ['a function item', value('fold-left(1 to $n, 0, function ($a, $b) { $b })')],
  ['tail calls', value('f:tail($n)')],
  ['nested calls', value('count(f:tree(10))')],
  ['xsl:try', `<xsl:try>${value('f:tail($n)')}<xsl:catch/></xsl:try>`],
])('the host is asked about memory during %s', (_, body) => {
  const { link, environment } = compile(stylesheet(`${DECLARATIONS}<xsl:template name="main">${body}</xsl:template>`));
  environment.checkMemory = () => {
    throw outOfMemory();
  };
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
  expect(errorCode(() => runProgram(link, { environment, initialTemplate: 'Q{}main' }))).toBe('XRLM0003');
});
