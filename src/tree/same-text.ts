/** Comparisons of string values that stop at the first difference. Stylesheets often compare whole chapters. */
import { Kind, Tag } from './kind.ts';
import { XNode } from './node.ts';
import type { Tree } from './tree.ts';

/** Whether a node has so little below it that making its string value is the quickest way. */
function isSmall(tree: Tree, node: number): boolean {
  return (tree.tag[node] & Tag.KindMask) > Kind.Element || tree.after[node] - tree.firstChild[node] < 2;
}

export function hasText(tree: Tree, node: number, text: string): boolean {
  if (isSmall(tree, node)) return tree.stringValue(node) === text;
  let matched = 0;
  for (let i = tree.firstChild[node], end = tree.after[node]; i < end; i++) {
    if (tree.tag[i] !== Kind.Text) continue;
    const piece = tree.ownText(i);
    if (!text.startsWith(piece, matched)) return false;
    matched += piece.length;
  }
  return matched === text.length;
}

export function haveSameText(left: Tree, a: number, right: Tree, b: number): boolean {
  if (left === right && a === b) return true;
  if (isSmall(left, a)) return hasText(right, b, left.stringValue(a));
  if (isSmall(right, b)) return hasText(left, a, right.stringValue(b));
  let [i, j] = [left.firstChild[a], right.firstChild[b]];
  // What has been read on each side and not yet matched.
  for (let x = '', y = ''; ; ) {
    for (; x === '' && i < left.after[a]; i++) if (left.tag[i] === Kind.Text) x = left.ownText(i);
    for (; y === '' && j < right.after[b]; j++) if (right.tag[j] === Kind.Text) y = right.ownText(j);
    const shared = Math.min(x.length, y.length);
    if (shared === 0 || x.slice(0, shared) !== y.slice(0, shared)) return x === y;
    x = x.slice(shared);
    y = y.slice(shared);
  }
}

export function isSameText(a: XNode | string, b: XNode | string): boolean {
  if (typeof a === 'string') return typeof b === 'string' ? a === b : hasText(b.tree, b.index, a);
  return b instanceof XNode ? haveSameText(a.tree, a.index, b.tree, b.index) : hasText(a.tree, a.index, b);
}

export function isText(item: unknown): item is XNode | string {
  return typeof item === 'string' || item instanceof XNode;
}
