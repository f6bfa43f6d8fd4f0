import type { Expr, ExprOf } from '../ir/expr.ts';
import { isStored } from '../ir/facts.ts';
import { Is, isOne, itemOf, only } from '../ir/static-type.ts';
import type { GeneralOperator } from '../xpath/syntax.ts';
import { numberCode, stringCode } from './conversions.ts';
import type { Constructs, Generator } from './generator.ts';
import { quote } from './javascript.ts';
import { search } from './loops.ts';
import { asNode, boxed, isPresent, naturalValue, pinned, sequenceValue, type Value } from './value.ts';

const COMPARE = { '=': '===', '!=': '!==', '<': '<', '<=': '<=', '>': '>', '>=': '>=' } as const;
const CALCULATE = { '+': '+', '-': '-', '*': '*', div: '/', mod: '%' } as const;
const INTEGER_OPERATIONS = {
  '+': 'addIntegers',
  '-': 'subtractIntegers',
  '*': 'multiplyIntegers',
  mod: 'modIntegers',
  idiv: 'idivIntegers',
} as const;
const TEXT = Is.Node | Is.String | Is.Untyped;
const NUMBER = Is.Integer | Is.Double;

type Comparison = ExprOf<'comparison'>;

/** How JavaScript's own operators can compare the operands' items, if the static types allow that. */
function nativeDomain({
  rules,
  operator,
  left,
  right,
  collation,
}: Comparison): 'text' | 'number' | 'primitive' | undefined {
  const both = (items: number): boolean => only(left.type, items) && only(right.type, items);
  const isEquality = operator === '=' || operator === '!=';
  if (both(TEXT) && isEquality) return collation ? undefined : 'text';
  if (both(Is.Integer) || (isOne(left.type, Is.Boolean) && isOne(right.type, Is.Boolean))) return 'primitive';
  if (rules !== 'compatible')
    return both(NUMBER) && (only(left.type, Is.Double) || only(right.type, Is.Double)) ? 'number' : undefined;
  return both(TEXT | NUMBER) && (!isEquality || only(left.type, NUMBER) || only(right.type, NUMBER))
    ? 'number'
    : undefined;
}

function isParent({ type }: Expr): boolean {
  return only(type, Is.Node) && (type.items & Is.Parent) !== 0;
}

/** Code that compares a node's text without making a string of it. Undefined where that would gain nothing. */
function sameText(g: Generator, { left, right }: Comparison, a: Value, b: Value): string | undefined {
  const swaps = left.kind === 'literal' || (!isParent(left) && isParent(right));
  const [node, side, value, other] = swaps ? [b, right, a, left] : [a, left, b, right];
  if (isParent(side)) {
    const parts = (each: Value): string => {
      const { tree, index } = asNode(g, each);
      return `${tree}, ${index}`;
    };
    return isParent(other)
      ? `${g.runtime('haveSameText')}(${parts(node)}, ${parts(value)})`
      : `${g.runtime('hasText')}(${parts(node)}, ${stringCode(g, value, itemOf(other.type))})`;
  }
  if (node.form !== 'node' || !only(side.type, Is.Node) || other.kind !== 'literal') return undefined;
  const text = String(other.value);
  return /^[\t-~]*$/.test(text) ? `${node.tree}.equalsAscii(${node.index}, ${quote(text)})` : undefined;
}

function compareItems(g: Generator, expr: Comparison, a: Value, b: Value): string {
  const { left, right, operator } = expr;
  const domain = nativeDomain(expr);
  const same = domain === 'text' && sameText(g, expr, a, b);
  if (same) return operator === '=' ? same : `!${same}`;
  const code = (value: Value, { type }: Expr): string => {
    if (domain === 'primitive' && value.form !== 'node') return value.code;
    return (domain === 'text' ? stringCode : numberCode)(g, value, itemOf(type));
  };
  return `(${code(a, left)} ${COMPARE[operator]} ${code(b, right)})`;
}

/**
 * A general comparison by JavaScript's operators: true if some pair of items satisfies it. Each operand is evaluated
 * once.
 */
function nativeComparison(expr: Comparison, g: Generator): string {
  const { left, right } = expr;
  if (left.type.max < 2 && right.type.max < 2) {
    const sides = [left, right].map((side) =>
      side.type.min === 1 ? g.value(side) : pinned(g, 'operand', g.value(side)),
    );
    const guards = sides.filter((_, i) => [left, right][i].type.min === 0).map(isPresent);
    const [a, b] = sides.map((side) => ({ ...side, optional: false }));
    return guards.length === 0
      ? compareItems(g, expr, a, b)
      : `(${[...guards, compareItems(g, expr, a, b)].join(' && ')})`;
  }
  const [sought, stored] = isStored(right) ? [left, right] : [right, left];
  if (expr.operator === '=' && nativeDomain(expr) === 'text' && isStored(stored)) {
    const items = g.pin('items', g.boxed(stored));
    const isFound = (item: Value): string => {
      const text = sought.type.items & Is.Parent ? boxed(g, item) : stringCode(g, item, itemOf(sought.type));
      return `${g.runtime('isAmong')}(${text}, ${items})`;
    };
    return search(g, (stop) => g.each(sought, (item) => g.line(`if (${isFound(item)}) ${stop()}`)));
  }
  const [outer, inner] = left.type.max < 2 ? [right, left] : [left, right];
  const others = pinned(g, 'operand', g.value(inner));
  return search(g, (stop) =>
    g.each(outer, (a) =>
      g.eachOf(others, inner, (b) =>
        g.line(`if (${outer === left ? compareItems(g, expr, a, b) : compareItems(g, expr, b, a)}) ${stop()}`),
      ),
    ),
  );
}

function generalComparison(expr: Comparison, g: Generator): string {
  const { rules, operator, left, right, collation, namespaces } = expr;
  if (nativeDomain(expr) && left.type.max > 0 && right.type.max > 0) return nativeComparison(expr, g);
  if (rules === 'compatible' && !collation && !namespaces && (operator === '=' || operator === '!=')) {
    const [value, key] = right.kind === 'literal' ? [left, right] : [right, left];
    if (key.kind === 'literal' && (typeof key.value === 'string' || key.type.items === Is.Double)) {
      const compare = g.runtime(typeof key.value === 'string' ? 'compareWithString' : 'compareWithNumber');
      return `${compare}(${g.conversions}, ${operator === '='}, ${g.boxed(value)}, ${g.plain(key)})`;
    }
  }
  const operands = [quote(operator satisfies GeneralOperator), g.boxed(left), g.boxed(right)];
  if (collation || namespaces) operands.push(collation ? g.plain(collation) : 'undefined');
  if (namespaces) operands.push(g.plain(namespaces));
  if (rules === 'compatible') return `${g.runtime('compatibleComparison')}(${g.conversions}, ${operands.join(', ')})`;
  return `${g.runtime(rules === 'value' ? 'valueComparison' : 'generalComparison')}(${operands.join(', ')})`;
}

export const operators: Constructs<'comparison' | 'arithmetic'> = {
  comparison: {
    value(expr, g) {
      if (expr.type.min === 1) return undefined;
      const operands = [expr.left, expr.right, ...(expr.collation ? [expr.collation] : [])].map((each) =>
        g.boxed(each),
      );
      return sequenceValue(`${g.runtime('valueComparison')}(${quote(expr.operator)}, ${operands.join(', ')})`, true);
    },
    condition: generalComparison,
  },

  arithmetic: {
    value({ operator, left, right, type }, g) {
      const both = (items: number): boolean => isOne(left.type, items) && isOne(right.type, items);
      if (both(NUMBER) && type.items === Is.Double && operator !== 'idiv') {
        const [a, b] = [left, right].map((side) => numberCode(g, { ...g.value(side), optional: false }, side.type));
        return naturalValue(`(${a} ${CALCULATE[operator]} ${b})`, type);
      }
      const operands = `${g.boxed(left)}, ${g.boxed(right)}`;
      if (both(Is.Integer) && operator !== 'div')
        return sequenceValue(`${g.runtime(INTEGER_OPERATIONS[operator])}(${operands})`);
      return sequenceValue(`${g.runtime('arithmetic')}(${quote(operator)}, ${operands})`, type.min === 0);
    },
  },
};
