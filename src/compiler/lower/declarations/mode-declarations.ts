import { expanded } from '../../../xml/names.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import { modesOf } from '../../xslt/mode-names.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { groupDeclarations, mergeAttributes } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import { usedAccumulators } from './accumulator.ts';
import { Mode } from './mode.ts';

export function declareModes(owner: Package): void {
  const keyOf = (element: StyleElement): string => (element.attribute('name') ? expanded(element.declaredName) : '');
  for (const [key, namesakes] of groupDeclarations(owner.declarations('mode'), keyOf)) {
    const properties = mergeAttributes(
      namesakes,
      (local, element) => {
        if (local === 'use-accumulators') return usedAccumulators(element, owner)?.sort().join(' ') ?? '#all';
        return element
          .token(local)
          ?.replace(/^(true|1)$/, 'yes')
          .replace(/^(false|0)$/, 'no');
      },
      'XTSE0545',
    );
    const declaration = namesakes.findLast((each) => each.element.attribute('visibility')) ?? namesakes[0];
    if (key === '' && /public|final/.test(properties.visibility)) {
      declaration.element.fail('XTSE0020', 'the unnamed mode is always private');
    }
    const mode = new Mode(owner, key, properties);
    owner.modes.declare(key, () => mode, declaration);
  }
}

/** Enters a template's rules in its modes. */
export function addRules(owner: Package, declaration: Declaration, modes: readonly string[]): void {
  const { compilation } = owner;
  const rule = { owner, declaration };
  const enter = (key: string, user?: StyleElement): void => {
    if (key === '#all') owner.rulesForAllModes.push(rule);
    else owner.mode(key, user).add(rule);
  };
  if (modes.length > 0 && !owner.restrictsModes) {
    for (const key of modes) enter(key);
    return;
  }
  const { element } = declaration;
  compilation.check(element.span, () => {
    for (const key of modesOf(element)) {
      if (owner.modes.byKey.get(key)?.accepted && !declaration.heading.overrides) {
        element.fail('XTSE3050', `${owner.modes.describe(key)} belongs to another package: add rules in xsl:override`);
      }
      enter(key, element);
    }
  });
}
