import { fail } from '../../../diagnostics/error.ts';
import { tokens } from '../../../xml/characters.ts';
import { fromExpanded } from '../../../xml/names.ts';
import { nameTest, specificity } from '../../xslt/name-test.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Component, Components, Visibility } from './components.ts';
import type { Package } from './package.ts';

/** One token of the `names` of an `xsl:expose` or `xsl:accept`. */
export interface Selector {
  readonly element: StyleElement;
  readonly token: string;
  readonly visibility: Visibility;
  readonly isWildcard: boolean;
  /** Of two selectors that match a component, the one of higher rank decides; of equal ones, the later. */
  readonly rank: number;
  matches(table: Components<unknown>, key: string): boolean;
}

export function tablesOf({ templates, functions, globals, attributeSets, modes }: Package): Components<unknown>[] {
  return [templates, functions, globals, attributeSets, modes];
}

/** The selectors of some elements, the strongest first (XSLT 3.0, 3.5.3.1 and 3.5.3.2). */
export function selectorsOf(elements: readonly StyleElement[]): Selector[] {
  const selectors = elements.flatMap((element) => {
    const [names, kind] = [element.required('names'), element.token('component')];
    return tokens(names.value).map((token): Selector => {
      const [, name = token, arity] = /^(.*)#(\d+)$/.exec(token) ?? [];
      const test = nameTest(element, names, name);
      const isWildcard = specificity(test) < 2;
      if (kind === '*' && !isWildcard) {
        fail(
          element.is('expose') ? 'XTSE3022' : 'XTSE3032',
          'with component="*" all names must be wildcards',
          names.span,
        );
      }
      const matches = (table: Components<unknown>, key: string): boolean => {
        if (key === '' || (kind !== '*' && kind !== table.kind)) return false;
        const [, plain = key, ownArity] = /^(.*)#(\d+)$/.exec(key) ?? [];
        const { uri, local } = fromExpanded(plain);
        const hasArity = arity === undefined || Number(arity) === Number(ownArity);
        return (test.uri ?? uri) === uri && (test.local ?? local) === local && hasArity;
      };
      const rank = 2 * specificity(test) + Number(arity !== undefined);
      return { element, token, visibility: element.token('visibility') as Visibility, isWildcard, rank, matches };
    });
  });
  return selectors.reverse().sort((a, b) => b.rank - a.rank);
}

/** A name that is not a wildcard must match something. */
export function checkSelected(
  selectors: readonly Selector[],
  owner: Package,
  counts: (component: Component<unknown>) => boolean,
  code: string,
): void {
  for (const { element, token, isWildcard, matches } of selectors) {
    const isFound = (table: Components<unknown>): boolean =>
      [...table.byKey].some(([key, component]) => counts(component) && matches(table, key));
    if (!isWildcard && !tablesOf(owner).some(isFound)) {
      element.fail(code, `the package has no ${element.token('component')} named ${token}`);
    }
  }
}

/** What `xsl:expose` may turn each declared visibility into. */
const EXPOSABLE: Readonly<Record<string, readonly Visibility[]>> = {
  public: ['public', 'private', 'final'],
  private: ['private'],
  final: ['private', 'final'],
  abstract: ['abstract'],
};

/** Gives the package's own components the visibility that its `xsl:expose` declarations say. */
export function expose(owner: Package): void {
  const selectors = selectorsOf(owner.declarations('expose').map(({ element }) => element));
  if (selectors.length === 0) return;
  const isOwn = ({ accepted, declaration }: Component<unknown>): boolean =>
    !accepted && declaration?.heading.kind !== 'param';
  checkSelected(selectors, owner, isOwn, 'XTSE3020');
  for (const table of tablesOf(owner)) {
    for (const [key, component] of table.byKey) {
      const selector = isOwn(component) ? selectors.find(({ matches }) => matches(table, key)) : undefined;
      if (!selector) continue;
      const { element, visibility, isWildcard } = selector;
      const own = component.declaration?.element;
      const declared = own?.flag('static') ? 'private' : own?.token('visibility');
      const refuse = (code: string): never =>
        element.fail(code, `${table.describe(key)} cannot be exposed as ${visibility}`);
      if (declared && !isWildcard && !EXPOSABLE[declared].includes(visibility)) refuse('XTSE3010');
      if (visibility === 'abstract' && declared !== 'abstract') refuse('XTSE3025');
      if (!declared || !isWildcard) table.byKey.set(key, { ...component, visibility, exposed: true });
    }
  }
}

export function checkExecutable(principal: Package): void {
  for (const table of tablesOf(principal)) {
    for (const [key, { visibility, declaration }] of table.byKey) {
      if (visibility !== 'abstract') continue;
      const element = declaration?.element ?? principal.stylesheet.root;
      element.fail('XTSE3080', `${table.describe(key)} is abstract, so this package cannot run`);
    }
  }
}
