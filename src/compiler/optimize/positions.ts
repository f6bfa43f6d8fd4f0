import * as ir from '../ir/build.ts';
import { argumentsOf } from '../ir/call.ts';
import type { Expr, Loop, Variable } from '../ir/expr.ts';
import { mayFail, refersTo } from '../ir/facts.ts';
import { Is, isOne, subsetOf } from '../ir/static-type.ts';
import type { GeneralOperator } from '../xpath/syntax.ts';

/** `position()` stands on the left of the operator. */
type Limit = readonly [operator: GeneralOperator, bound: Expr];
type Cut = readonly [operator: Exclude<GeneralOperator, '=' | '!='>, bound: Expr];

const MIRRORED: Record<GeneralOperator, GeneralOperator> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** What a predicate says of the position, if it says nothing else. */
function limitsOf(located: Expr, position: Variable): Limit[] | undefined {
  const test = ir.unlocated(located);
  const isPosition = (side: Expr): boolean => side.kind === 'variable' && side.variable === position;
  if (test.kind === 'logical' && test.operator === 'and') {
    const parts = test.operands.map((operand) => limitsOf(operand, position));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const range = argumentsOf(test, 'rangeComparison');
  if (range?.[0].kind === 'literal' && range[0].value === '=' && isPosition(range[1])) {
    const [from, to] = [range[2], range[3]].map((end) => (end.kind === 'bare' ? end.operand : end));
    return [
      ['>=', from],
      ['<=', to],
    ];
  }
  if (test.kind !== 'comparison' || !(isPosition(test.left) || isPosition(test.right))) return undefined;
  const [operator, bound] = isPosition(test.left) ? [test.operator, test.right] : [MIRRORED[test.operator], test.left];
  if (operator !== '!=') return [[operator, bound]];
  return bound.kind === 'literal' && bound.value === 1 ? [['>', bound]] : undefined;
}

/** The part of a stored sequence that lies within limits, of which at most one may cut off its start. */
function within(items: Expr, limits: readonly Limit[]): Expr | undefined {
  if (limits.length === 1 && limits[0][0] === '=') return ir.itemAt(items, limits[0][1]);
  const [upper, lower] = ['<', '>'].map((sign) => limits.filter((limit): limit is Cut => limit[0][0] === sign));
  if (lower.length > 1 || upper.length + lower.length < limits.length) return undefined;
  // Cutting off the end first leaves the positions as they were.
  return [...upper, ...lower].reduce(
    (part, [operator, bound]) =>
      ir.call('positionRange', [part, ir.string(operator), ir.bare(ir.numberOf(bound))], subsetOf(items.type)),
    items,
  );
}

/** `[position() = n]` stops at its item, and on a stored sequence `[position() > n]` and its like copy nothing. */
export function rewriteFilter(loop: Loop, test: Expr): Expr {
  const { item, position, size, input } = loop;
  if (test.kind === 'literal' && test.value && !input.type.pushes) return input;
  const limits = position && limitsOf(test, position);
  const isFixed = ([, bound]: Limit): boolean =>
    isOne(bound.type, Is.Integer | Is.Double) &&
    !mayFail(bound) &&
    ![item, position].some((each) => each && refersTo(bound, each));
  if (!limits?.every(isFixed)) return ir.filter(loop, test);
  const [[operator, bound]] = limits;
  const isOneItem = limits.length === 1 && operator === '=';
  if (isOneItem && bound.kind === 'variable' && bound.variable === size)
    return ir.call('last', [input], subsetOf(input.type, 1));
  if (isOneItem && !size) return ir.itemAt(input, bound);
  const isStored = input.kind === 'variable' || input.kind === 'global' || input.kind === 'check';
  if (!isStored || input.type.max < 2) return ir.filter(loop, test);
  if (!size) return within(input, limits) ?? ir.filter(loop, test);
  return ir.using('items', input, (items) => {
    const part = within(items, limits);
    return part ? ir.bind(size, ir.count(items), part) : ir.filter({ ...loop, input: items }, test);
  });
}
