import type { XNode } from './node.ts';

/** Up to this many nodes are quicker to scan than to look up. */
const FEW = 64;
/** How many nodes of a long array are known to be in order. Such arrays change only by growing at the end. */
const orderedLengths = new WeakMap<readonly XNode[], number>();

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
  const known = (nodes.length > FEW && orderedLengths.get(nodes)) || 1;
  let ordered = known;
  while (ordered < nodes.length && compareNodes(nodes[ordered - 1], nodes[ordered]) < 0) ordered++;
  if (ordered >= nodes.length) {
    if (ordered - known > FEW) orderedLengths.set(nodes, ordered);
    return nodes;
  }
  return nodes.toSorted(compareNodes).filter((node, i, sorted) => i === 0 || !node.is(sorted[i - 1]));
}

/** Whether a node is among some that are in document order. */
export function hasNode(nodes: readonly XNode[], node: XNode): boolean {
  let low = 0;
  for (let high = nodes.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (compareNodes(nodes[middle], node) < 0) low = middle + 1;
    else high = middle;
  }
  return low < nodes.length && nodes[low].is(node);
}

/** The nodes of `a` that are in `b`, or those that are not. Both must be in document order. */
export function selectByMembership(a: readonly XNode[], b: readonly XNode[], members: boolean): XNode[] {
  if (b.length > a.length * FEW) return a.filter((node) => hasNode(b, node) === members);
  if (members && a.length > b.length * FEW) return selectByMembership(b, a, true);
  let j = 0;
  return a.filter((node) => {
    while (j < b.length && compareNodes(b[j], node) < 0) j++;
    return (j < b.length && b[j].is(node)) === members;
  });
}
