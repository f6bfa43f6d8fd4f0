import { tokens } from '../../../xml/characters.ts';
import { modeKey } from '../../xslt/mode-names.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { Binding, type Component, type Components, type Visibility } from './components.ts';
import { checkCompatible } from './override-signature.ts';
import type { Package } from './package.ts';
import { checkSelected, type Selector, selectorsOf, tablesOf } from './visibility.ts';

/** An `xsl:use-package`, with its own instance of the package that it names. */
export interface Use {
  readonly element: StyleElement;
  readonly library: Package;
}

/** What `xsl:accept` may turn each visibility into (XSLT 3.0, 3.5.3.2). */
const ACCEPTABLE: Readonly<Record<Visibility, readonly Visibility[]>> = {
  public: ['public', 'private', 'final', 'hidden'],
  final: ['private', 'final', 'hidden'],
  abstract: ['abstract', 'hidden'],
  private: ['hidden'],
  hidden: ['hidden'],
};

function overrides({ element }: Use, component: Component<unknown> | undefined): boolean {
  return component?.declaration?.element.parent?.parent === element;
}

/** Binds every reference to an overridden component, in whichever package, to the overriding one. */
function override<T>(use: Use, own: Components<T>, theirs: Components<T>): void {
  for (const [key, component] of own.byKey) {
    const element = component.declaration?.element;
    if (!element || !overrides(use, component)) continue;
    const original = theirs.byKey.get(key) ?? element.fail('XTSE3058', `the used package lacks ${own.describe(key)}`);
    if (original.visibility !== 'public' && original.visibility !== 'abstract') {
      element.fail('XTSE3060', `${own.describe(key)} is ${original.visibility}, and cannot be overridden`);
    }
    const { binding } = original;
    checkCompatible(element, (binding.value as { element: StyleElement }).element);
    own.originals.set(element, { value: binding.value, isAbstract: original.visibility === 'abstract' });
    binding.value = component.binding.value;
    own.byKey.set(key, { ...component, binding });
  }
}

function accept<T>(use: Use, selectors: readonly Selector[], own: Components<T>, theirs: Components<T>): void {
  for (const [key, { binding, visibility: offered }] of theirs.byKey) {
    const matching = selectors.filter(({ matches }) => matches(theirs, key));
    const named = matching.find(({ isWildcard }) => !isWildcard);
    if (overrides(use, own.byKey.get(key))) {
      named?.element.fail('XTSE3051', `${own.describe(key)} is both accepted and overridden`);
      continue;
    }
    if (named && !ACCEPTABLE[offered].includes(named.visibility)) {
      named.element.fail(
        'XTSE3040',
        `${own.describe(key)} is ${offered}, and cannot be accepted as ${named.visibility}`,
      );
    }
    const isParameter = (binding.value as { element?: StyleElement }).element?.is('param');
    const byDefault = offered === 'public' || offered === 'final' ? (isParameter ? offered : 'private') : 'hidden';
    const visibility = matching.find((each) => ACCEPTABLE[offered].includes(each.visibility))?.visibility ?? byDefault;
    if (visibility === 'hidden') continue;
    const { value } = binding;
    const rival = own.byKey.get(key);
    if (rival)
      (rival.declaration?.element ?? use.element).fail(
        'XTSE3050',
        `${own.describe(key)} also comes from a used package`,
      );
    own.byKey.set(key, { binding, own: new Binding(() => value), visibility, accepted: true });
  }
}

/** Template rules can be added only to the public modes of the used package (XSLT 3.0, 3.5.4). */
function checkOverridingRules({ element, library }: Use): void {
  for (const rule of element.elements('override').flatMap((each) => each.elements('template'))) {
    for (const token of rule.attribute('match') ? tokens(rule.token('mode') ?? '#default') : []) {
      const key = token === '#all' ? '' : modeKey(rule, token);
      if (key === '') rule.fail('XTSE3440', 'a template rule in xsl:override must be in named modes');
      if (library.modes.byKey.get(key)?.visibility !== 'public') {
        rule.fail('XTSE3060', `${library.modes.describe(key)} is not a public mode of the used package`);
      }
    }
  }
}

/** Applies a package's overrides, and then gives it the components that it accepts. */
export function usePackages(owner: Package, uses: readonly Use[]): void {
  const tables = tablesOf(owner);
  for (const use of uses) {
    checkOverridingRules(use);
    for (const [i, theirs] of tablesOf(use.library).entries()) override(use, tables[i], theirs);
  }
  for (const use of uses) {
    const selectors = selectorsOf(use.element.elements('accept'));
    checkSelected(selectors, use.library, () => true, 'XTSE3030');
    for (const [i, theirs] of tablesOf(use.library).entries()) accept(use, selectors, tables[i], theirs);
  }
}
