import type { NamespaceScope } from './namespaces.ts';

const MOST_REMEMBERED = 4096;

/** Remembers what was made from a scope and a key. It forgets all when it is full, so that a stream cannot fill it. */
export class ScopeTable<Key> {
  readonly #made = new Map<NamespaceScope, Map<Key, NamespaceScope>>();
  #count = 0;

  get(scope: NamespaceScope, key: Key): NamespaceScope | undefined {
    return this.#made.get(scope)?.get(key);
  }

  set(scope: NamespaceScope, key: Key, made: NamespaceScope): NamespaceScope {
    if (++this.#count % MOST_REMEMBERED === 0) this.#made.clear();
    this.#made.set(scope, (this.#made.get(scope) ?? new Map()).set(key, made));
    return made;
  }
}
