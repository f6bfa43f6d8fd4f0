import { XNode } from '../../tree/node.ts';
import { Double } from '../../xdm/atomic.ts';
import { effectiveBoolean } from '../../xdm/boolean.ts';
import type { Dialect } from '../../xdm/dialect.ts';
import { count, first, type Item, type Sequence, toArray } from '../../xdm/sequence.ts';

type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

function holds<T>(operator: Operator, a: T, b: T): boolean {
  switch (operator) {
    case '=':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    default:
      return a >= b;
  }
}

function isBoolean(sequence: Sequence): boolean {
  return typeof first(sequence) === 'boolean' && count(sequence) === 1;
}

function isNumber(item: Item): boolean {
  return typeof item === 'number' || item instanceof Double;
}

/** A general comparison by the rules of XPath 1.0, 3.4. */
export function compatibleComparison(dialect: Dialect, operator: Operator, left: Sequence, right: Sequence): boolean {
  const isEquality = operator === '=' || operator === '!=';
  if (isEquality && typeof left === 'string' && typeof right === 'string') return holds(operator, left, right);
  if (isBoolean(left) || isBoolean(right)) {
    const [a, b] = [left, right].map((side) => {
      const isNodeSet = count(side) === 0 || first(side) instanceof XNode;
      return isEquality || isNodeSet ? Number(effectiveBoolean(side)) : dialect.number(side);
    });
    return holds(operator, a, b);
  }
  const others = toArray(right);
  for (const a of toArray(left)) {
    for (const b of others) {
      const asNumbers = !isEquality || isNumber(a) || isNumber(b);
      if (
        asNumbers
          ? holds(operator, dialect.number(a), dialect.number(b))
          : holds(operator, dialect.string(a), dialect.string(b))
      ) {
        return true;
      }
    }
  }
  return false;
}
