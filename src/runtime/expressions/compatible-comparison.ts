import { XNode } from '../../tree/node.ts';
import { hasText, isSameText, isText } from '../../tree/same-text.ts';
import { type Atomic, Double, typeOf } from '../../xdm/atomic.ts';
import { derivesFrom } from '../../xdm/atomic-type.ts';
import { atomizeAll } from '../../xdm/atomize.ts';
import { effectiveBoolean } from '../../xdm/boolean.ts';
import { CODEPOINT, type Collation } from '../../xdm/collation.ts';
import { type ComparisonOperator, compareAtomic, holds } from '../../xdm/compare.ts';
import type { NumberConversions } from '../../xdm/number-conversions.ts';
import { isNumeric } from '../../xdm/numeric.ts';
import { count, first, type Item, isArray, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { findText } from '../lookups/text-index.ts';
import { compatibleNumber } from './arithmetic.ts';
import { comparePair } from './comparison.ts';

/** A general comparison by the rules of XPath 1.0, 3.4, or in the compatibility mode of XPath 3.1, 3.7.2. */
export function compatibleComparison(
  conversions: NumberConversions,
  operator: ComparisonOperator,
  left: Sequence,
  right: Sequence,
  collation: Collation = CODEPOINT,
  namespaces?: NamespaceScope,
): boolean {
  const isEquality = operator === '=' || operator === '!=';
  const a = isArray(left) && left.length === 1 ? left[0] : left;
  const b = isArray(right) && right.length === 1 ? right[0] : right;
  if (isEquality && isText(a) && isText(b) && collation === CODEPOINT) return isSameText(a, b) === (operator === '=');
  if (a instanceof Double && b instanceof Double) return holds(operator, a.value, b.value);
  if (isBoolean(left) || isBoolean(right)) {
    const isOrderOfValues = !isEquality && conversions.dialect.hasXPath1Values;
    return holds(
      operator,
      besideBoolean(conversions, left, isOrderOfValues),
      besideBoolean(conversions, right, isOrderOfValues),
    );
  }
  if (count(left) === 0 || count(right) === 0) return false;
  const indexed =
    operator === '=' && collation === CODEPOINT ? (findText(left, right) ?? findText(right, left)) : undefined;
  if (indexed !== undefined) return indexed;
  const leftKind = kindOf(left);
  const rightKind = kindOf(right);
  if (leftKind === 'mixed' || rightKind === 'mixed' || collation !== CODEPOINT) {
    const others = atomizeAll(right);
    return atomizeAll(left).some((x) => others.some((y) => compareTyped(operator, x, y, collation, namespaces)));
  }
  const asNumbers = !isEquality || leftKind === 'number' || rightKind === 'number';
  if (asNumbers && count(left) === 1 && count(right) === 1)
    return holds(operator, conversions.number(left), conversions.number(right));
  const convert = (item: Item): string | number => (asNumbers ? conversions.number(item) : conversions.string(item));
  return holdsForSome(operator, toArray(left).map(convert), toArray(right).map(convert));
}

function isBoolean(sequence: Sequence): boolean {
  return typeof first(sequence) === 'boolean' && count(sequence) === 1;
}

/**
 * Converts an operand that is compared with a boolean. For `<` and the like, XPath 1.0 converts a string or a number to
 * a number. Everything else is converted to a boolean first.
 */
function besideBoolean(conversions: NumberConversions, side: Sequence, isOrderOfValues: boolean): number {
  const isNodeSet = count(side) === 0 || first(side) instanceof XNode;
  return isOrderOfValues && !isNodeSet ? conversions.number(side) : Number(effectiveBoolean(side));
}

/**
 * Classifies a sequence as XPath 1.0 would: `text` for only nodes and strings, `number` for one number, or else
 * `mixed`.
 */
function kindOf(sequence: Sequence): 'text' | 'number' | 'mixed' {
  if (count(sequence) > 1) return toArray(sequence).every(isText) ? 'text' : 'mixed';
  const item = first(sequence);
  return isText(item) ? 'text' : typeof item === 'number' || item instanceof Double ? 'number' : 'mixed';
}

/** Whether the operator holds for some pair from two lists, neither of them empty, without trying every pair. */
function holdsForSome(operator: ComparisonOperator, left: (string | number)[], right: (string | number)[]): boolean {
  if (left.length === 1) return right.some((b) => holds(operator, left[0], b));
  if (right.length === 1) return left.some((a) => holds(operator, a, right[0]));
  if (operator === '!=') return left.some((a) => a !== right[0]) || right.some((b) => b !== left[0]);
  if (operator === '=') {
    const values = new Set(left);
    return right.some((b) => values.has(b) && !Number.isNaN(b));
  }
  const best = left.reduce((a, b) => (Number.isNaN(a) || holds(operator, b, a) ? b : a));
  return right.some((b) => holds(operator, best, b));
}

function compareTyped(
  operator: ComparisonOperator,
  a: Atomic,
  b: Atomic,
  collation: Collation,
  namespaces: NamespaceScope | undefined,
): boolean {
  if ((operator !== '=' && operator !== '!=') || isNumeric(a) || isNumeric(b)) {
    return holds(operator, compatibleNumber(a) ?? Number.NaN, compatibleNumber(b) ?? Number.NaN);
  }
  const asStrings = derivesFrom(typeOf(a), 'string') || derivesFrom(typeOf(b), 'string');
  if (asStrings) return compareAtomic(operator, a.toString(), b.toString(), collation);
  return comparePair(operator, a, b, collation, namespaces);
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
