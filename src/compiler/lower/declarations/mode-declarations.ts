import { fail } from '../../../diagnostics/error.ts';
import { tokens } from '../../../xml/characters.ts';
import { expanded } from '../../../xml/names.ts';
import { checkNotReserved, type StyleElement } from '../../xslt/style-element.ts';
import { groupDeclarations, mergeAttributes } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import { usedAccumulators } from './accumulator.ts';
import { Mode } from './mode.ts';
import type { Template } from './template.ts';

/** The key of the mode that one token of a `mode` attribute names. */
export function modeKey(element: StyleElement, token: string): string {
  if (token === '#default') return element.settings.defaultMode;
  if (token === '#unnamed') return '';
  const attribute = element.required('mode');
  const name = element.qname(attribute, token);
  if (!element.settings.version1) checkNotReserved(name, attribute.span);
  return expanded(name);
}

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
    const { element } = namesakes.findLast((each) => each.element.attribute('visibility')) ?? namesakes[0];
    if (key === '' && /public|final/.test(properties.visibility)) {
      element.fail('XTSE0020', 'the unnamed mode is always private');
    }
    owner.modes.declare(key, new Mode(owner, key, properties), element);
  }
}

function modesOf(element: StyleElement): string[] {
  const attribute = element.attribute('mode');
  if (!attribute) return [element.settings.defaultMode];
  const invalid = (why: string): never => fail('XTSE0550', why, attribute.span);
  const list = tokens(attribute.value);
  if (list.length === 0) invalid('the list of modes is empty');
  if (list.includes('#all')) return list.length === 1 ? list : invalid('#all cannot be listed with other modes');
  const wrong = list.find((token) => !/^#(default|unnamed)$/.test(token) && !element.isName(token));
  if (wrong) invalid(`"${wrong}" is not the name of a mode`);
  const keys = list.map((token) => modeKey(element, token));
  const written = keys.map((key, i) => (list[i].startsWith('#') ? list[i] : key));
  return new Set(written).size < list.length ? invalid('a mode is listed twice') : [...new Set(keys)];
}

/** Enters a template's rules in its modes. */
export function addRules(template: Template): void {
  const { owner } = template;
  const { element } = template.declaration;
  const overrides = element.parent?.is('override');
  for (const key of modesOf(element)) {
    const component = owner.modes.byKey.get(key);
    if (component?.accepted && !overrides) {
      element.fail('XTSE3050', `${owner.modes.describe(key)} belongs to another package: add rules in xsl:override`);
    }
    if (key === '#all') owner.rulesForAllModes.push(template);
    else owner.mode(key, element).add(template);
  }
}
