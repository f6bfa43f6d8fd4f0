import type { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';

/**
 * Holds a value for each root node, without keeping temporary trees alive. Any node under a root may be given for it.
 */
export class PerRoot<T> {
  readonly #byTree = new WeakMap<Tree, Map<number, T | undefined>>();

  get({ tree, index }: XNode): T | undefined {
    return this.#byTree.get(tree.host)?.get(tree.root(index));
  }

  set({ tree, index }: XNode, value: T | undefined): void {
    const byRoot = this.#byTree.get(tree.host) ?? new Map<number, T | undefined>();
    this.#byTree.set(tree.host, byRoot.set(tree.root(index), value));
  }
}
