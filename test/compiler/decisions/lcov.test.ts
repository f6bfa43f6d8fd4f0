import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { coverageAsLcov, decisionsOf, unitsOf } from '../../../src/compiler/report/index.ts';
import { folderWith } from '../../host/folder.ts';
import { run } from '../../support.ts';

const STYLE = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="never"/>
  <xsl:variable name="global">
    <xsl:if test="/r">R</xsl:if>
  </xsl:variable>
  <xsl:attribute-set name="set">
    <xsl:attribute name="a"><xsl:if test="@k">K</xsl:if></xsl:attribute>
  </xsl:attribute-set>
  <xsl:template match="r"><xsl:for-each select="none"><xsl:if test="@j">J</xsl:if></xsl:for-each>
    <xsl:choose>
      <xsl:when test="@k = 'a'"><e xsl:use-attribute-sets="set"><xsl:value-of select="$global"/></e></xsl:when>
      <xsl:when test="@k = 'b'">B</xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>`;
const name = () => 'style.xsl';
const { link } = run(STYLE, '<r k="a"/>', { count: true });
const coverage = coverageAsLcov(unitsOf(link, name), decisionsOf(link, name));
const hasGenhtml2 = /version [2-9]/.test(spawnSync('genhtml', ['--version'], { encoding: 'utf8' }).stdout ?? '');

test('a line that ran has a branch that ran, and lies in a function that ran', () => {
  expect(coverage.match(/^(FNDA:[^ ]*|BRDA:(9|1\d),.*|DA:.*)/gm).join(' ')).toBe(
    'FNDA:0,template FNDA:1,$global FNDA:1,attribute FNDA:1,template ' +
      'BRDA:9,2,0,- BRDA:9,2,1,- BRDA:10,3,0,1 BRDA:10,3,1,0 BRDA:10,3,2,0 BRDA:9,4,0,1 ' +
      'DA:2,0 DA:3,1 DA:4,1 DA:6,1 DA:7,1 DA:9,1 DA:10,1 DA:11,1 DA:12,0',
  );
});

test.runIf(hasGenhtml2)('LCOV 2 finds the file consistent', () => {
  const at = folderWith({ 'style.xsl': STYLE, 'lcov.info': coverage });
  const result = spawnSync('genhtml', ['--branch-coverage', '-o', 'out', 'lcov.info'], { cwd: at(), encoding: 'utf8' });
  expect([result.status, result.stderr]).toEqual([0, '']);
});
