import { expect, test } from 'vitest';
import {
  coverageAsLcov,
  decisionsOf,
  formatDecisions,
  generatedCode,
  mergeDecisions,
  profileAsText,
  unitsOf,
} from '../../../src/compiler/report/index.ts';
import { run } from '../../support.ts';

const STYLE = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="i">
    <xsl:choose>
      <xsl:when test="@k = 'a'">A</xsl:when>
      <xsl:when test="@k = '&quot;\\N&amp;lt;'">B</xsl:when>
      <xsl:when test="function-available('nothing')">C</xsl:when>
    </xsl:choose>
    <xsl:if test="@j">J</xsl:if>
  </xsl:template>
  <xsl:template match="never[. = ',&#10;*/']"/>
</xsl:stylesheet>`;
const name = (uri) => uri.split('/').at(-1);
const { link } = run(STYLE, '<r><i k="a"/><i k="a" j=""/><i/></r>', { count: true, profile: true });
const decisions = decisionsOf(link, name);

test('the text dump', () => {
  expect(formatDecisions(decisions, 'text')).toBe(`style.xsl:3:5: xsl:choose: switch on @k
  4 │ 2×  @k = 'a'                       @k is "a" → runs; no key → end
  5 │ 0×  @k = '"\\N&lt;'                 @k is "\\"\\\\N&lt;" → runs; no key → end
  6 │ 0×  function-available('nothing')  pruned: the test is known to be false at compile time
    │ 1×  (no branch)                    does nothing

style.xsl:8:5: xsl:if: chain
  8 │ 1×  @j           true → runs; false → end
    │ 2×  (no branch)  does nothing
`);
});

test('the JSON dump', () => {
  expect(JSON.parse(formatDecisions(decisions, 'json')).decisions[0]).toMatchObject({
    kind: 'choose',
    file: 'style.xsl',
    line: 3,
    column: 5,
    strategy: 'switch',
    subject: '@k',
    branches: [{ line: 4, test: "@k = 'a'", status: 'live', keys: ['a'], hits: 2 }, { hits: 0 }, { status: 'pruned' }],
    noBranch: { hits: 1 },
  });
});

test('the graph keeps a key as text', () => {
  expect(formatDecisions(decisions, 'dot')).toContain(
    String.raw`d0_test0 -> d0_body1 [label="\"\\\"\\\\N&amp;lt;\""];`,
  );
});

test('hits add up over runs', () => {
  expect(mergeDecisions([decisions, decisions])[0].branches.map(({ hits }) => hits)).toEqual([4, 0, 0, 2]);
});

test('coverage has templates, branches, and the branches that nobody wrote', () => {
  const lines = coverageAsLcov(unitsOf(link, name), decisions).split('\n');
  expect(lines.filter((line) => /^(FNDA|BRDA)/.test(line))).toEqual([
    'FNDA:3,template match="i" at 2:3',
    `FNDA:0,template match="never[. = ' */']" at 10:3`,
    'BRDA:3,0,0,2',
    'BRDA:3,0,1,0',
    'BRDA:3,0,2,1',
    'BRDA:8,1,0,1',
    'BRDA:8,1,1,2',
  ]);
});

test('the profile lists what ran', () => {
  expect(profileAsText(unitsOf(link, name))).toMatch(/ 3 {2}template match="i" \(style.xsl:2\)\n$/);
});

test('the generated code is a script, and counts nothing unless asked to', () => {
  const code = generatedCode(run(STYLE, '<r/>').link, name);
  expect(new Function(`${code}; return Object.keys(units).length`)()).toBeGreaterThan(2);
  expect(code).not.toContain('hits');
});
