import { fail } from '../diagnostics/error.ts';
import { Kind, NONE } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import type { Tree } from '../tree/tree.ts';
import { XArray } from './array.ts';
import { atomize } from './atomize.ts';
import type { Collation } from './collation.ts';
import { sameValue } from './compare.ts';
import { FunctionItem } from './function-item.ts';
import { XMap } from './map.ts';
import { count, type Item, type Sequence, toArray } from './sequence.ts';

/** `fn:deep-equal` (Functions and Operators 3.1, 14.2.3). */
export function deepEqual(a: Sequence, b: Sequence, collation?: Collation): boolean {
  if (count(a) !== count(b)) return false;
  const others = toArray(b);
  return toArray(a).every((item, i) => equalItems(item, others[i], collation));
}

function equalItems(a: Item, b: Item, collation: Collation | undefined): boolean {
  if (a instanceof FunctionItem || b instanceof FunctionItem) return equalFunctions(a, b, collation);
  if (a instanceof XNode) return b instanceof XNode && equalNodes(a, b, collation);
  return !(b instanceof XNode) && sameValue(a, b, collation);
}

function equalFunctions(a: Item, b: Item, collation: Collation | undefined): boolean {
  for (const item of [a, b]) {
    const isOpaque = item instanceof FunctionItem && !(item instanceof XMap || item instanceof XArray);
    if (isOpaque) fail('FOTY0015', 'functions cannot be compared');
  }
  if (a instanceof XArray && b instanceof XArray) {
    return a.size === b.size && a.members().every((member, i) => deepEqual(member, b.at(i), collation));
  }
  if (!(a instanceof XMap && b instanceof XMap && a.size === b.size)) return false;
  return a.entries().every(({ key, value }) => {
    const other = b.get(key);
    return other !== undefined && deepEqual(value, other, collation);
  });
}

/** Walks the two subtrees side by side, without recursion: documents can be very deep. */
function equalNodes(a: XNode, b: XNode, collation: Collation | undefined): boolean {
  const pending = [a.index, b.index];
  while (pending.length > 0) {
    const j = pending.pop() as number;
    const i = pending.pop() as number;
    if (!equalWithoutChildren(a.tree, i, b.tree, j, collation)) return false;
    const byValues = equalByTypes(a.tree, i, b.tree, j, collation);
    if (byValues === false) return false;
    if (byValues) continue;
    const ours = comparedChildren(a.tree, i);
    const theirs = comparedChildren(b.tree, j);
    if (ours.length !== theirs.length) return false;
    for (let k = ours.length - 1; k >= 0; k--) pending.push(ours[k], theirs[k]);
  }
  return true;
}

/**
 * Compares two nodes by their type annotations and typed values. Returns undefined where those do not decide, as for
 * untyped nodes and for elements with complex content.
 */
function equalByTypes(a: Tree, i: number, b: Tree, j: number, collation: Collation | undefined): boolean | undefined {
  const kind = a.kind(i);
  if (!(a.annotations || b.annotations) || kind === Kind.Document || kind > Kind.Attribute) return undefined;
  const [x, y] = [a.annotations?.at(i), b.annotations?.at(j)];
  if (kind === Kind.Element && (x?.content ?? 'mixed') !== (y?.content ?? 'mixed')) return false;
  if (kind === Kind.Element && x?.content !== 'simple') return undefined;
  return deepEqual(atomize(new XNode(a, i)), atomize(new XNode(b, j)), collation);
}

function comparedChildren(tree: Tree, node: number): number[] {
  const children: number[] = [];
  for (let child = tree.childrenStart(node); child < tree.after[node]; child = tree.after[child]) {
    if (tree.kind(child) <= Kind.Text) children.push(child);
  }
  return children;
}

function equalLeaves(a: Tree, i: number, b: Tree, j: number, collation: Collation | undefined): boolean {
  return equalByTypes(a, i, b, j, collation) ?? sameValue(a.ownText(i), b.ownText(j), collation);
}

function equalWithoutChildren(a: Tree, i: number, b: Tree, j: number, collation: Collation | undefined): boolean {
  if (a.tag[i] !== b.tag[j]) return false;
  const kind = a.kind(i);
  if (kind > Kind.Element) return equalLeaves(a, i, b, j, kind === Kind.Namespace ? undefined : collation);
  if (a.firstChild[i] - i !== b.firstChild[j] - j) return false;
  for (let attribute = i + 1; attribute < a.firstChild[i]; attribute++) {
    const other = b.attribute(j, a.tag[attribute]);
    if (other === NONE || !equalLeaves(a, attribute, b, other, collation)) return false;
  }
  return true;
}
