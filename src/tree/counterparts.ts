import { Kind } from './kind.ts';
import { XNode } from './node.ts';

/**
 * Pairs the nodes of a deep copy with their originals. The copy may lack whitespace text that was stripped, and may
 * have attributes and text that a schema supplied by default. Those nodes are in no pair.
 */
export function* counterparts(original: XNode, copy: XNode): Generator<[original: XNode, copy: XNode]> {
  const [from, to] = [original.tree, copy.tree];
  const originalOf = new Map([[copy.index, original.index]]);
  yield [original, copy];
  for (let i = original.index + 1, j = copy.index + 1; i < from.after[original.index] && j < to.after[copy.index]; ) {
    const parent = originalOf.get(to.parent[j]) as number;
    if (from.parent[i] === parent && from.kind(i) === to.kind(j)) {
      originalOf.set(j, i);
      yield [new XNode(from, i++), new XNode(to, j++)];
    } else if (to.kind(j) === Kind.Attribute || from.after[parent] <= i) j++;
    else i++;
  }
}
