import type { NamespaceScope } from './namespaces.ts';

const MOST_REMEMBERED = 4096;

/**
 * A cache keyed by a scope and one more key. It is emptied when it is full, so that a long stream cannot use up memory.
 */
export class ScopeTable<Key, Made = NamespaceScope> {
  readonly #made = new Map<NamespaceScope, Map<Key, Made>>();
  #count = 0;
  /** The last lookup is kept apart, since neighbouring elements mostly repeat it. */
  #lastScope: NamespaceScope | undefined = undefined;
  #lastKey: Key | undefined = undefined;
  #lastMade: Made | undefined = undefined;

  get(scope: NamespaceScope, key: Key): Made | undefined {
    if (scope === this.#lastScope && key === this.#lastKey) return this.#lastMade;
    return this.#remember(scope, key, this.#made.get(scope)?.get(key));
  }

  set(scope: NamespaceScope, key: Key, made: Made): Made {
    if (++this.#count % MOST_REMEMBERED === 0) this.#made.clear();
    this.#made.set(scope, (this.#made.get(scope) ?? new Map()).set(key, made));
    return this.#remember(scope, key, made);
  }

  #remember<Found extends Made | undefined>(scope: NamespaceScope, key: Key, made: Found): Found {
    this.#lastScope = scope;
    this.#lastKey = key;
    this.#lastMade = made;
    return made;
  }
}
