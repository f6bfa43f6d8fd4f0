import { fail } from '../../diagnostics/error.ts';
import { XNode } from '../../tree/node.ts';
import { compareNodes, hasNode, inDocumentOrder, selectByMembership } from '../../tree/order.ts';
import { effectiveBoolean } from '../../xdm/boolean.ts';
import { Decimal } from '../../xdm/decimal.ts';
import { doubleOf, isNumeric } from '../../xdm/numeric.ts';
import { count, first, type Item, isArray, itemAt, type Sequence, slice, toArray } from '../../xdm/sequence.ts';

/** Checks that there is a focus, and returns the part of it that was asked for. */
export function requireFocus(item: Item | null, part: Item | null = item): Item | null {
  return item === null ? fail('XPDY0002', 'there is no context item here') : part;
}

export function requireCurrent(item: Item | null): Item {
  return item ?? fail('XTDE1360', 'current() is called where there is no context item');
}

export function documentOrder(nodes: Sequence): readonly XNode[] {
  if (nodes instanceof XNode) return [nodes];
  if (isArray(nodes) && nodes.length < 2) return nodes as readonly XNode[];
  return inDocumentOrder(toArray(nodes) as readonly XNode[]);
}

/** The result of a path whose last step may give nodes or other items (XPath 3.1, 3.3.1.1). */
export function pathResult(sequence: Sequence): Sequence {
  if (count(sequence) < 2) return sequence;
  const items = toArray(sequence);
  if (items.every((item) => item instanceof XNode)) return inDocumentOrder(items);
  if (items.some((item) => item instanceof XNode))
    fail('XPTY0018', 'the last step of a path gives both nodes and values');
  return items;
}

export function intersectOrExcept(a: Sequence, b: Sequence, intersect: boolean): XNode[] {
  return selectByMembership(toArray(a) as readonly XNode[], toArray(b) as readonly XNode[], intersect);
}

/** The size of the union of some nodes with at most one more. */
export function sizeWith(node: XNode | null, others: Sequence): number {
  if (others instanceof XNode) return node === null || node.is(others) ? 1 : 2;
  const nodes = documentOrder(others);
  return node === null || hasNode(nodes, node) ? nodes.length : nodes.length + 1;
}

export function nodeComparison(operator: 'is' | '<<' | '>>', a: XNode | null, b: XNode | null): boolean | null {
  if (a === null || b === null) return null;
  return operator === 'is' ? a.is(b) : operator === '<<' ? compareNodes(a, b) < 0 : compareNodes(a, b) > 0;
}

export function last(sequence: Sequence): Item | null {
  return itemAt(sequence, count(sequence));
}

/** The position that a predicate's value asks for, if it is one number. */
function positionIn(predicate: Sequence): number | undefined {
  const item = first(predicate);
  if (!isNumeric(item) || count(predicate) !== 1) return undefined;
  return item instanceof Decimal && item.scale > 0 ? Number.NaN : doubleOf(item);
}

export function predicateTruth(predicate: Sequence, position: number): boolean {
  const wanted = positionIn(predicate);
  return wanted === undefined ? effectiveBoolean(predicate) : wanted === position;
}

/** Filters by a predicate that does not depend on the focus. It is not evaluated if there is nothing to filter. */
export function selectBy(input: Sequence, predicate: () => Sequence): Sequence {
  if (count(input) === 0) return null;
  const value = predicate();
  const wanted = positionIn(value);
  return wanted !== undefined ? itemAt(input, wanted) : effectiveBoolean(value) ? input : null;
}

/** `$items[position() < bound]` and its like, as a view. */
export function positionRange(items: Sequence, operator: '<' | '<=' | '>' | '>=', bound: number): Sequence {
  if (Number.isNaN(bound)) return null;
  const before = operator === '<' || operator === '>=' ? Math.ceil(bound) - 1 : Math.floor(bound);
  return operator[0] === '<' ? slice(items, 0, before) : slice(items, before, Number.POSITIVE_INFINITY);
}

export function isSameNode(a: XNode | null, b: XNode | null): boolean {
  return a === null || b === null ? a === b : a.is(b);
}
