import { Kind, NONE } from '../tree/kind.ts';
import type { Tree } from '../tree/tree.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { ScopeTable } from '../xml/scope-table.ts';
import type { Run } from './run.ts';

const NO_NAMESPACES = NamespaceScope.INITIAL;

function parentScope(tree: Tree, element: number): NamespaceScope {
  const parent = tree.parent[element];
  return parent !== NONE && tree.kind(parent) === Kind.Element ? tree.scope(parent) : NO_NAMESPACES;
}

/**
 * Works out and caches the namespace scopes of result elements. Equal sets of declarations share one scope object, so
 * that copies of copies make no new scopes.
 */
export class ResultScopes {
  readonly #byBinding = new ScopeTable<string>();
  readonly #declared = new ScopeTable<NamespaceScope>();
  readonly #merged = new ScopeTable<NamespaceScope>();
  readonly #withName = new ScopeTable<Name>();
  readonly #ofCopy = new ScopeTable<NamespaceScope>();
  readonly #inScope = new WeakMap<NamespaceScope, NamespaceScope>();
  /** Maps the scope of a copied element to the scope of an original whose namespaces it has. */
  readonly #originals = new WeakMap<NamespaceScope, NamespaceScope>();

  constructor(private readonly run: Run) {}

  /** What an element declares or undeclares itself: all that its copy needs inside a copy of its parent. */
  declaredBy(tree: Tree, element: number): NamespaceScope {
    const scope = tree.scope(element);
    const outer = parentScope(tree, element);
    if (scope === outer) return NO_NAMESPACES;
    return this.#declared.get(scope, outer) ?? this.#declared.set(scope, outer, this.#shared(scope.since(outer)));
  }

  /** The scope of a copy that takes all the namespaces of an element with it. */
  ofCopy(inherited: NamespaceScope, tree: Tree, element: number): NamespaceScope {
    return this.#ofCopy.get(tree.scope(element), inherited) ?? this.#ofNewCopy(inherited, tree, element);
  }

  /** The scope with a name's prefix bound to its namespace. */
  withName(scope: NamespaceScope, name: Name): NamespaceScope {
    return this.#withName.get(scope, name) ?? this.#withName.set(scope, name, scope.ensure(name.prefix, name.uri));
  }

  /** The scope of a new element that is given some namespaces of its own. */
  merged(inherited: NamespaceScope, own: NamespaceScope): NamespaceScope {
    const known = this.#merged.get(own, inherited);
    if (known) return known;
    const bind = this.run.dialect.keepsEmptyDefaultNamespace ? 'declare' : 'ensure';
    const merged = own.since(NO_NAMESPACES).reduce((scope, [prefix, uri]) => scope[bind](prefix, uri), inherited);
    return this.#merged.set(own, inherited, merged);
  }

  /** Inside a copy of its parent, only an element's own declarations are new, however many namespaces are in scope. */
  #ofNewCopy(inherited: NamespaceScope, tree: Tree, element: number): NamespaceScope {
    const scope = tree.scope(element);
    const outer = parentScope(tree, element);
    const onlyAdds = this.#originals.get(inherited) === outer && scope.since(outer).every(([, uri]) => uri !== '');
    const result = this.merged(inherited, onlyAdds ? this.declaredBy(tree, element) : this.#inScopeFor(tree, element));
    this.#originals.set(result, scope);
    return this.#ofCopy.set(scope, inherited, result);
  }

  #inScopeFor(tree: Tree, element: number): NamespaceScope {
    const scope = tree.scope(element);
    let result = this.#inScope.get(scope);
    if (!result) {
      result = this.#shared(
        this.#copied(this.run.dialect.ordersNamespacesLikeXsltproc ? this.#innermostFirst(tree, element) : scope),
      );
      this.#inScope.set(scope, result);
    }
    return result;
  }

  #copied(scope: NamespaceScope): [prefix: string, uri: string][] {
    return this.run.dialect.keepsEmptyDefaultNamespace ? scope.since(NO_NAMESPACES) : scope.bindings();
  }

  /** Orders an element's namespaces as xsltproc does: its own declarations first, and then those of its ancestors. */
  #innermostFirst(tree: Tree, element: number): NamespaceScope {
    const scope = tree.scope(element);
    let ordered = NO_NAMESPACES;
    for (let at = element; at !== NONE && tree.kind(at) === Kind.Element; at = tree.parent[at]) {
      for (const [prefix] of this.#copied(this.declaredBy(tree, at)))
        ordered = ordered.declare(prefix, scope.lookup(prefix));
    }
    return ordered;
  }

  #shared(bindings: readonly (readonly [prefix: string, uri: string])[]): NamespaceScope {
    return bindings.reduce((outer, [prefix, uri]) => {
      const key = `${prefix} ${uri}`;
      return this.#byBinding.get(outer, key) ?? this.#byBinding.set(outer, key, outer.bind(prefix, uri));
    }, NO_NAMESPACES);
  }
}
