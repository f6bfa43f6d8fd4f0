import { expect, test } from 'vitest';
import { NamespaceScope, XML_NAMESPACE } from '../../src/xml/namespaces.ts';
import { Random } from '../hardening/random.ts';
import { stylesheet, transform } from '../support.ts';

const IDENTITY =
  '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>';

test('a long chain of bindings gives the latest for each prefix', () => {
  const random = new Random(7, 0);
  const latest = new Map([['xml', XML_NAMESPACE]]);
  let scope = NamespaceScope.INITIAL;
  for (let i = 0; i < 600; i++) {
    const [prefix, uri] = [`p${random.below(200)}`, random.oneIn(9) ? '' : `urn:${i}`];
    scope = scope.bind(prefix, uri);
    latest.set(prefix, uri);
    for (const asked of ['xml', 'unbound', prefix, `p${random.below(200)}`, `p${random.below(200)}`])
      expect(scope.lookup(asked)).toBe(latest.get(asked) ?? '');
  }
});

test.each(['1.0', '3.0'])('under %s, nested copies declare each namespace where the original did', (version) => {
  const starts = Array.from({ length: 300 }, (_, i) => `<p${i >> 1}:a xmlns:p${i}="urn:${i}">`);
  const ends = Array.from({ length: 300 }, (_, i) => `</p${i >> 1}:a>`).reverse();
  const xml = `${starts.join('')}x${ends.join('')}`;
  expect(transform(stylesheet(IDENTITY, version), xml).trim()).toBe(xml);
});

test('a copy whose parent is left out takes the namespaces of that parent', () => {
  const style = stylesheet(`${IDENTITY}<xsl:template match="b"><xsl:apply-templates/></xsl:template>`);
  expect(transform(style, '<a xmlns:p="1"><c xmlns:r="3"/><b xmlns:q="2"><c xmlns:r="3"/></b></a>')).toBe(
    '<a xmlns:p="1"><c xmlns:r="3"/><c xmlns:q="2" xmlns:r="3"/></a>',
  );
});
