import { Kind, NONE, Tag } from '../../tree/kind.ts';
import type { Tree } from '../../tree/tree.ts';

/** A node, and how many of those before it were counted. */
interface Mark {
  readonly node: number;
  readonly count: number;
}

/** The latest `Mark` below each parent or root of one tree. `released` shows whether streaming has made them stale. */
interface Marks {
  readonly released: number;
  readonly below: Map<number, Mark>;
}

/** Within this many nodes of the start, counting again is quicker than looking for a mark. */
const NEAR = 128;

/**
 * Counts the preceding siblings, or all preceding elements, whose tag under `mask` equals `tag`. It continues from
 * where it last counted, so that numbering a long list does not scan the list again for each item.
 */
class PrecedingCounter {
  readonly #marks = new WeakMap<Tree, Marks>();

  constructor(
    private readonly tag: number,
    private readonly mask: number,
  ) {}

  siblings(tree: Tree, node: number): number {
    if (tree.siblingsEnd(node) === 0) return 0;
    const parent = tree.parent[node];
    return this.#before(tree, parent, node, true);
  }

  all(own: Tree, origin: number): number {
    const tree = own.host;
    const node = own === tree ? origin : own.parent[origin];
    let count = this.#before(tree, tree.root(node), node, false);
    for (let above = tree.parent[node]; above !== NONE && tree.parent[above] !== NONE; above = tree.parent[above]) {
      if ((tree.tag[above] & this.mask) === this.tag) count--;
    }
    return count;
  }

  /** Counts the matching children of `top` that come before `node`. Without `onlyChildren`, it counts descendants. */
  #before(tree: Tree, top: number, node: number, onlyChildren: boolean): number {
    const start = onlyChildren ? tree.firstChild[top] : top + 1;
    if (node - start < NEAR) return this.#between(tree, start, node, onlyChildren);
    const marks = this.#marksOf(tree);
    const known = marks.get(top);
    const mark = known && known.node - node < node - start ? known : { node: start, count: 0 };
    const count =
      mark.count +
      this.#between(tree, mark.node, node, onlyChildren) -
      this.#between(tree, node, mark.node, onlyChildren);
    marks.set(top, { node, count });
    return count;
  }

  #between({ tag, after }: Tree, start: number, end: number, onlyChildren: boolean): number {
    let count = 0;
    for (let i = start; i < end; i = onlyChildren ? after[i] : i + 1) if ((tag[i] & this.mask) === this.tag) count++;
    return count;
  }

  #marksOf(tree: Tree): Map<number, Mark> {
    // Streaming reuses the indexes of released nodes, so marks made before a release are no longer valid.
    const released = tree.borrowers ? tree.forest.released : 0;
    const known = this.#marks.get(tree);
    if (known?.released === released) return known.below;
    const below = new Map<number, Mark>();
    this.#marks.set(tree, { released, below });
    return below;
  }
}

/** Makes a counter of the elements with this tag, or of all elements if no tag is given. */
export function precedingCounter(tag?: number): PrecedingCounter {
  return tag === undefined ? new PrecedingCounter(Kind.Element, Tag.KindMask) : new PrecedingCounter(tag, -1);
}
