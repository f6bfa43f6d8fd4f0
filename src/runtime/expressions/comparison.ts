import type { XNode } from '../../tree/node.ts';
import { isSameText, isText } from '../../tree/same-text.ts';
import { type Atomic, typeOf, Untyped } from '../../xdm/atomic.ts';
import { primitiveOf } from '../../xdm/atomic-type.ts';
import { atomize } from '../../xdm/atomize.ts';
import { castText } from '../../xdm/cast.ts';
import { CODEPOINT, type Collation } from '../../xdm/collation.ts';
import { type ComparisonOperator, compareAtomic, comparedText } from '../../xdm/compare.ts';
import { Duration } from '../../xdm/duration.ts';
import { isNumeric } from '../../xdm/numeric.ts';
import { count, first, type Item, itemAt, type Sequence, toArray, View } from '../../xdm/sequence.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { findText } from '../lookups/text-index.ts';

/** Comparing more pairs than this costs more than a hash table. */
const MOST_PAIRS = 64;

export function valueComparison(
  operator: ComparisonOperator,
  a: Atomic | null,
  b: Atomic | null,
  collation?: Collation,
): boolean | null {
  return a === null || b === null ? null : compareAtomic(operator, a, b, collation);
}

/** XPath 3.1, 3.7.2. */
export function generalComparison(
  operator: ComparisonOperator,
  left: Sequence,
  right: Sequence,
  collation: Collation = CODEPOINT,
  namespaces?: NamespaceScope,
): boolean {
  if ((operator === '=' || operator === '!=') && collation === CODEPOINT && isText(left) && isText(right)) {
    return isSameText(left, right) === (operator === '=');
  }
  const indexed =
    operator === '=' && collation === CODEPOINT ? (findText(left, right) ?? findText(right, left)) : undefined;
  if (indexed !== undefined) return indexed;
  const [lefts, rights] = [atomize(left), atomize(right)];
  const [leftCount, rightCount] = [count(lefts), count(rights)];
  if (leftCount === 0 || rightCount === 0) return false;
  if (
    operator === '=' &&
    collation === CODEPOINT &&
    leftCount > 1 &&
    rightCount > 1 &&
    leftCount * rightCount > MOST_PAIRS
  ) {
    const found = shareValue(lefts, rights);
    if (found !== undefined) return found;
  }
  for (let i = 1; i <= leftCount; i++) {
    const a = itemAt(lefts, i) as Atomic;
    for (let j = 1; j <= rightCount; j++) {
      if (comparePair(operator, a, itemAt(rights, j) as Atomic, collation, namespaces)) return true;
    }
  }
  return false;
}

/** `$text = $items`, where all are nodes, strings or untyped values. */
export function isAmong(text: Item, items: Sequence): boolean {
  const found = findText(text, items);
  if (found !== undefined) return found;
  const sought = asText(text);
  for (const item of toArray(items)) if (isSameText(sought, asText(item))) return true;
  return false;
}

function asText(item: Item): XNode | string {
  return isText(item) ? item : item.toString();
}

/** Whether two sequences of texts, or two of integers, have a value in common. Undefined for other sequences. */
function shareValue(left: Sequence, right: Sequence): boolean | undefined {
  // A range may be too long to hold.
  if ([left, right].some((side) => side instanceof View && !side.items)) return undefined;
  const keyOf =
    typeof first(left) === 'number' ? (value: Atomic) => (typeof value === 'number' ? value : undefined) : comparedText;
  const keys = new Set<unknown>((toArray(left) as Atomic[]).map<unknown>(keyOf));
  if (keys.has(undefined)) return undefined;
  for (const value of toArray(right) as Atomic[]) {
    const key = keyOf(value);
    if (key === undefined) return undefined;
    if (keys.has(key)) return true;
  }
  return false;
}

/** Compares two values, of which an untyped one takes the type of the other. */
export function comparePair(
  operator: ComparisonOperator,
  a: Atomic,
  b: Atomic,
  collation?: Collation,
  namespaces?: NamespaceScope,
): boolean {
  return compareAtomic(operator, castForComparison(a, b, namespaces), castForComparison(b, a, namespaces), collation);
}

export function castForComparison(value: Atomic, other: Atomic, namespaces?: NamespaceScope): Atomic {
  if (!(value instanceof Untyped)) return value;
  if (typeof other === 'string' || other instanceof Untyped) return value.value;
  const type = isNumeric(other) ? 'double' : other instanceof Duration ? other.type : primitiveOf(typeOf(other));
  return castText(value.value, type, namespaces);
}
