import { Kind, NONE } from '../tree/kind.ts';
import type { Tree } from '../tree/tree.ts';
import type { Rules } from '../xdm/dialect.ts';
import { NamespaceScope } from '../xml/namespaces.ts';

const NO_NAMESPACES = NamespaceScope.INITIAL;

function parentScope(tree: Tree, element: number): NamespaceScope {
  const parent = tree.parent[element];
  return parent !== NONE && tree.kind(parent) === Kind.Element ? tree.scope(parent) : NO_NAMESPACES;
}

/** What an element declares or undeclares itself: all that its copy needs inside a copy of its parent. */
export function declaredNamespaces(tree: Tree, element: number): NamespaceScope {
  const scope = tree.scope(element);
  const outer = parentScope(tree, element);
  if (scope === outer) return NO_NAMESPACES;
  return scope.since(outer).reduce((declared, [prefix, uri]) => declared.bind(prefix, uri), NO_NAMESPACES);
}

/** Works out the namespaces in scope for the elements that are copied, once for all that share a scope. */
export class CopiedNamespaces {
  readonly #known = new WeakMap<NamespaceScope, NamespaceScope>();
  #lastScope = NO_NAMESPACES;
  #lastResult = NO_NAMESPACES;

  constructor(private readonly rules: Rules) {}

  of(tree: Tree, element: number): NamespaceScope {
    const scope = tree.scope(element);
    if (scope !== this.#lastScope) {
      this.#lastScope = scope;
      this.#lastResult = this.#known.get(scope) ?? this.#inScope(tree, element);
      this.#known.set(scope, this.#lastResult);
    }
    return this.#lastResult;
  }

  /** Under 1.0 rules they come in xsltproc's order: the innermost element's declarations first. */
  #inScope(tree: Tree, element: number): NamespaceScope {
    const scope = tree.scope(element);
    if (this.rules === '3.0') return NamespaceScope.of(scope.bindings());
    let ordered = NO_NAMESPACES;
    for (let at = element; at !== NONE && tree.kind(at) === Kind.Element; at = tree.parent[at]) {
      for (const [prefix] of declaredNamespaces(tree, at).bindings()) {
        ordered = ordered.ensure(prefix, scope.lookup(prefix));
      }
    }
    return ordered;
  }
}
