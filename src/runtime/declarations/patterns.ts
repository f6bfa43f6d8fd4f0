import { XsltError } from '../../diagnostics/error.ts';
import { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';
import { count, type Item, isArray, type Sequence, toArray } from '../../xdm/sequence.ts';

/** For each parent, the indexes of the nodes that a positional step selects from it. */
type SelectionMemo = WeakMap<Tree, Map<number, Set<number>>>;
type Step = (origin: XNode) => Sequence;

export function selectionMemo(): SelectionMemo {
  return new WeakMap();
}

/** Whether a step selects the node from its parent. A node with no parent is the only candidate on its axis. */
export function isSelected(node: XNode, fromParent: Step, fromTop: Step, memo?: SelectionMemo): boolean {
  const { parent, tree } = node;
  if (!parent) return count(fromTop(node)) > 0;
  if (!memo) return includesNode(fromParent(parent), node);
  const byParent = memo.get(tree) ?? new Map<number, Set<number>>();
  const selected =
    byParent.get(parent.index) ?? new Set(toArray(fromParent(parent)).map((each) => (each as XNode).index));
  memo.set(tree, byParent.set(parent.index, selected));
  return selected.has(node.index);
}

type MembershipMemo = WeakMap<readonly Item[], Map<Tree, Set<number>>>;

export function membershipMemo(): MembershipMemo {
  return new WeakMap();
}

export function includesNode(sequence: Sequence, node: XNode, memo?: MembershipMemo): boolean {
  if (!memo || !isArray(sequence)) return toArray(sequence).some((item) => item instanceof XNode && item.is(node));
  let byTree = memo.get(sequence);
  if (!byTree) {
    byTree = new Map();
    for (const item of sequence) {
      if (item instanceof XNode) byTree.set(item.tree, (byTree.get(item.tree) ?? new Set<number>()).add(item.index));
    }
    memo.set(sequence, byTree);
  }
  return byTree.get(node.tree)?.has(node.index) ?? false;
}

/**
 * An error in a pattern just means no match. This rethrows the errors that must not be hidden so: a circularity, our
 * own `XR` codes, and anything that is not an `XsltError`.
 */
export function ignorePatternError(error: unknown): void {
  if (!(error instanceof XsltError) || error.code === 'XTDE0640' || error.code.startsWith('XR')) throw error;
}
