// Reports unexpected and missing children, and finds the state in which validation can continue.

import { didYouMean } from '../../diagnostics/suggest.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { ElementDeclaration } from '../components/declarations.ts';
import { describeNamespace, type SchemaName, shortName } from '../components/names.ts';
import { Wildcard } from '../components/wildcard.ts';
import type { State, Transition } from '../content/content-model.ts';
import { alternatives } from '../wording.ts';
import type { ValidationContext } from './context.ts';
import type { OpenElement } from './open-element.ts';

/** How many states are searched for the place where an unexpected child would fit. */
const FURTHEST = 100;

function expectedDeclarations(state: State): ElementDeclaration[] {
  const all = state.expected().flatMap((term) => (term instanceof Wildcard ? [] : [...term.substitutes.values()]));
  return all.filter(({ isAbstract }) => !isAbstract);
}

/** The tags as they would be written in a scope, where that has a prefix for them. */
export function tagsOf(declarations: readonly ElementDeclaration[], scope: NamespaceScope): string[] {
  const prefixes = new Map(scope.bindings().map(([prefix, uri]) => [uri, prefix]));
  const written = (name: SchemaName): string => {
    const prefix = name.uri === scope.lookup('') ? '' : prefixes.get(name.uri);
    return prefix ? `${prefix}:${name.local}` : shortName(name);
  };
  return [...new Set(declarations.map(({ name }) => `<${written(name)}>`))];
}

function describeExpected(parent: OpenElement, state: State): string {
  const wildcards = state.expected().flatMap((term) => (term instanceof Wildcard ? term.describe('element') : []));
  return alternatives([
    ...tagsOf(expectedDeclarations(state), parent.scope),
    ...wildcards,
    ...(state.isFinal ? [`</${parent.name.lexical}>`] : []),
  ]);
}

/** The declaration that was probably meant, and a note that says so. */
export function nearMiss(
  name: Name,
  candidates: readonly ElementDeclaration[],
): [ElementDeclaration, string] | undefined {
  const namesake = candidates.find((each) => each.name.local === name.local);
  if (namesake) {
    return [
      namesake,
      `${name.local} must be in ${describeNamespace(namesake.name.uri)}; this one is in ${describeNamespace(name.uri)}`,
    ];
  }
  const hint = didYouMean(
    name.local,
    candidates.map((each) => each.name.local),
  );
  const near = candidates.find((each) => hint === `did you mean ${each.name.local}?`);
  return near && hint ? [near, hint] : undefined;
}

/** Where a child would fit if some that must come before it had not been left out. */
function laterPlace(state: State, name: SchemaName): Transition | undefined {
  const states = new Set([state]);
  for (const each of states) {
    const transition = each.next(name);
    if (transition || states.size > FURTHEST) return transition;
    for (const declaration of expectedDeclarations(each)) states.add(each.next(declaration.name)?.state ?? each);
  }
  return undefined;
}

/** Reports a child that cannot come next, and guesses how to go on. Returns the declaration to check it against. */
export function recoverFromChild(
  parent: OpenElement,
  child: OpenElement,
  context: ValidationContext,
): ElementDeclaration | undefined {
  const state = parent.state as State;
  const name = context.nameOf(child.name);
  const declaration = state.model.declarations.get(name);
  const later = declaration && laterPlace(state, name);
  const [meant, hint] = (!declaration && nearMiss(child.name, expectedDeclarations(state))) || [];
  if (!(later && parent.isAstray)) {
    const message = `found ${child.tag} in ${parent.tag}: expected ${describeExpected(parent, state)}`;
    context.problems.report('cvc-complex-type.1.4', message, child, hint);
  }
  const resumed = later ?? (meant && state.next(meant.name));
  parent.state = resumed?.state ?? state;
  parent.isAstray = !resumed;
  return declaration;
}

export function reportIncomplete(element: OpenElement, state: State, { problems }: ValidationContext): void {
  problems.report(
    'cvc-complex-type.1.4',
    `${element.tag} ends too soon: expected ${describeExpected(element, state)}`,
    element,
  );
}
