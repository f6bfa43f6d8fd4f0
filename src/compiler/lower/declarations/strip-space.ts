import type { SpaceRule } from '../../../runtime/program.ts';
import { tokens } from '../../../xml/characters.ts';
import { nameTest, specificity } from '../../xslt/name-test.ts';
import type { Package } from '../packages/package.ts';

/** The `xsl:strip-space` and `xsl:preserve-space` tests, the strongest first (XSLT 3.0, 4.3). */
export function spaceRules(owner: Package): SpaceRule[] {
  if (owner.declarations('strip-space').length === 0 && owner.declarations('preserve-space').length === 0) return [];
  const seen = new Map<string, boolean>();
  const ranked = owner.stylesheet.declarations.flatMap((declaration) => {
    const strip = declaration.heading.kind === 'strip-space';
    if (!strip && declaration.heading.kind !== 'preserve-space') return [];
    const { element } = declaration;
    const { precedence } = declaration.level;
    const attribute = element.required('elements');
    return tokens(attribute.value).map((token) => {
      const test = nameTest(element, attribute, token, element.settings.defaultElementNamespace);
      const key = JSON.stringify([precedence, test.uri, test.local]);
      if (seen.get(key) === !strip && owner.dialect.refusesRivals) {
        element.fail('XTSE0270', `space in ${token} is both stripped and preserved`);
      }
      seen.set(key, strip);
      return { rule: { ...test, strip }, precedence };
    });
  });
  ranked.reverse().sort((a, b) => b.precedence - a.precedence || specificity(b.rule) - specificity(a.rule));
  return ranked.map(({ rule }) => rule);
}
