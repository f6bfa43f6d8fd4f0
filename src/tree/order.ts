import type { XNode } from './node.ts';

/** Negative if `a` comes first in document order, and zero for the same node. */
export function compareNodes(a: XNode, b: XNode): number {
  if (a.tree === b.tree && a.tree.host === a.tree) return a.index - b.index;
  return a.tree.host.id - b.tree.host.id || indexInHost(a) - indexInHost(b) || a.index - b.index;
}

/** Namespace nodes come between their element and its attributes. */
function indexInHost({ tree, index }: XNode): number {
  return tree.host === tree ? index : tree.parent[index] + 0.5;
}

/** The nodes in document order without duplicates: the same array if they are so already. */
export function inDocumentOrder(nodes: readonly XNode[]): readonly XNode[] {
  let ordered = 1;
  while (ordered < nodes.length && compareNodes(nodes[ordered - 1], nodes[ordered]) < 0) ordered++;
  if (ordered >= nodes.length) return nodes;
  return nodes.toSorted(compareNodes).filter((node, i, sorted) => i === 0 || !node.is(sorted[i - 1]));
}

/** The nodes of `a` that are in `b`, or those that are not. Both must be in document order. */
export function selectByMembership(a: readonly XNode[], b: readonly XNode[], members: boolean): XNode[] {
  let j = 0;
  return a.filter((node) => {
    while (j < b.length && compareNodes(b[j], node) < 0) j++;
    return (j < b.length && b[j].is(node)) === members;
  });
}
