import { followingStart } from '../../tree/far-axes.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';
import { count, type Sequence } from '../../xdm/sequence.ts';
import { documentOrder } from '../expressions/paths.ts';

/**
 * Picks the node with the lowest rank from each group. `groupOf` gives a number that identifies a group within one
 * tree.
 */
function lowestOfEach(
  nodes: readonly XNode[],
  groupOf: (node: XNode) => number,
  rankOf: (node: XNode, position: number) => number,
): XNode[] {
  const chosen: XNode[] = [];
  const ranks: number[] = [];
  const places = new Map<number, number>();
  let tree: Tree | undefined;
  for (const [position, node] of nodes.entries()) {
    if (node.tree.host !== tree) places.clear();
    tree = node.tree.host;
    const [group, rank] = [groupOf(node), rankOf(node, position)];
    const place = places.get(group) ?? chosen.length;
    if (rank >= ranks[place]) continue;
    places.set(group, place);
    chosen[place] = node;
    ranks[place] = rank;
  }
  return chosen;
}

function outermost(nodes: readonly XNode[]): XNode[] {
  let outer: XNode | undefined;
  return nodes.filter((node) => {
    if (node.kind === Kind.Attribute || node.kind === Kind.Namespace) return true;
    if (outer?.tree === node.tree && node.index < outer.tree.after[outer.index]) return false;
    outer = node;
    return true;
  });
}

/** Drops each starting node whose results on the axis are all reached from another starting node too. */
export function widestOrigins(sequence: Sequence, axis: string): Sequence {
  if (count(sequence) < 2) return sequence;
  const nodes = documentOrder(sequence);
  if (axis.startsWith('descendant')) return outermost(nodes);
  const isForward = axis.startsWith('following');
  if (axis.endsWith('sibling')) {
    return lowestOfEach(
      nodes.filter(({ tree, index }) => tree.siblingsEnd(index) > 0),
      ({ tree, index }) => tree.parent[index],
      (_, position) => (isForward ? position : -position),
    );
  }
  return lowestOfEach(
    nodes,
    ({ tree, index }) => tree.root(index),
    ({ tree, index }, position) => (isForward ? followingStart(tree, index) : -position),
  );
}

/** Whether the first node ends before the second begins, and so is on its preceding axis. Both must be in one tree. */
export function precedes(node: XNode, { tree, index }: XNode): boolean {
  return node.tree.after[node.index] <= (tree.host === tree ? index : tree.parent[index]);
}
