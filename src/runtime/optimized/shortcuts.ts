import { XNode } from '../../tree/node.ts';
import { hasText } from '../../tree/same-text.ts';
import { Double } from '../../xdm/atomic.ts';
import type { NumberConversions } from '../../xdm/number-conversions.ts';
import { type Item, type Sequence, slice, toArray, View } from '../../xdm/sequence.ts';
import { compatibleComparison } from '../expressions/index.ts';

/** `$items[position() < bound]` and its like, as a view. */
export function positionRange(items: Sequence, operator: '<' | '<=' | '>' | '>=', bound: number): Sequence {
  if (Number.isNaN(bound)) return null;
  const before = operator === '<' || operator === '>=' ? Math.ceil(bound) - 1 : Math.floor(bound);
  return operator[0] === '<' ? slice(items, 0, before) : slice(items, before, Number.POSITIVE_INFINITY);
}

export function isSameNode(a: XNode | null, b: XNode | null): boolean {
  return a === null || b === null ? a === b : a.is(b);
}

/** A sequence in a form that a loop can index. A view stays one, so a long range takes no memory. */
export function indexable(sequence: Sequence): View | readonly Item[] {
  return sequence instanceof View ? sequence : toArray(sequence);
}

/** `$value = 'text'` or `!=` by XPath 1.0's rules, where nothing is known of the value: the usual test of a parameter. */
export function compareWithString(
  conversions: NumberConversions,
  equal: boolean,
  value: Sequence,
  text: string,
): boolean {
  if (typeof value === 'string') return (value === text) === equal;
  if (value instanceof XNode) return hasText(value.tree, value.index, text) === equal;
  return value !== null && compatibleComparison(conversions, equal ? '=' : '!=', value, text);
}

export function compareWithNumber(
  conversions: NumberConversions,
  equal: boolean,
  value: Sequence,
  number: number,
): boolean {
  if (value instanceof Double) return (value.value === number) === equal;
  if (typeof value === 'string' || value instanceof XNode) return (conversions.number(value) === number) === equal;
  return value !== null && compatibleComparison(conversions, equal ? '=' : '!=', value, new Double(number));
}
