import { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';

/** A run of nodes that were copied one for one. */
interface Stretch {
  readonly start: number;
  readonly length: number;
  readonly original: XNode;
}

/** Where the copies that keep their accumulator values came from (XSLT 3.0, 18.2.2). */
export class Originals {
  /** In the order of `start`, since a tree only grows at its end. */
  readonly #stretches = new WeakMap<Tree, Stretch[]>();

  /** Records a deep copy, or with a length of 1 a shallow one. */
  record(copy: XNode, original: XNode, length = copy.tree.after[copy.index] - copy.index): void {
    const stretch = { start: copy.index, length, original };
    if (!this.#stretches.get(copy.tree)?.push(stretch)) this.#stretches.set(copy.tree, [stretch]);
  }

  /** The node that this one is a copy of, which may be a copy itself. */
  of({ tree, index }: XNode): XNode | undefined {
    const stretches = this.#stretches.get(tree) ?? [];
    for (let low = 0, high = stretches.length - 1; low <= high; ) {
      const middle = (low + high) >> 1;
      const { start, length, original } = stretches[middle];
      if (index < start) high = middle - 1;
      else if (index >= start + length) low = middle + 1;
      else return new XNode(original.tree, original.index + index - start);
    }
    return undefined;
  }
}
