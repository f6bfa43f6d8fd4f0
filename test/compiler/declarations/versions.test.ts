import { expect, test } from 'vitest';
import { run, stylesheet } from '../../support.ts';

const JOINING = '<xsl:template match="/"><xsl:value-of select="//b"/></xsl:template>';
const importing = (href, version) => stylesheet('', version).replace('<xsl:output', `<xsl:import href="${href}"/>$&`);

function outputOf(deepVersion, options = {}) {
  const files = { 'sub/middle.xsl': importing('deep.xsl', '1.0'), 'sub/deep.xsl': stylesheet(JOINING, deepVersion) };
  return run(importing('sub/middle.xsl', '1.0'), '<a><b>1</b><b>2</b></a>', { files, ...options }).output.trim();
}

test('one module for a later version, however deep, brings in the rules of XSLT 3.0', () => {
  expect([outputOf('1.0'), outputOf('2.0'), outputOf('3.0')]).toEqual(['1', '1 2', '1 2']);
});

test('rules that are asked for go before the versions', () => {
  expect([outputOf('2.0', { rules: '1.0' }), outputOf('2.0', { rules: 'xsltproc' })]).toEqual(['1', '1']);
});
