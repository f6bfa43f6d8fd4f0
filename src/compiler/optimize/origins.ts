import * as ir from '../ir/build.ts';
import type { Expr, ExprOf, Variable } from '../ir/expr.ts';
import { passedVariable, refersTo } from '../ir/facts.ts';
import { Is, only, typed } from '../ir/static-type.ts';
import { contains } from '../ir/walk.ts';

/** The axis of a step from `origin`, provided that its predicates depend neither on the origin nor on a position. */
function axisFrom(origin: Variable, step: Expr): ExprOf<'axis'> | undefined {
  if (step.kind === 'at') return axisFrom(origin, step.body);
  if (step.kind === 'ordered') return axisFrom(origin, step.input);
  if (step.kind === 'axis') return passedVariable(step.origin) === origin ? step : undefined;
  const isPlain = step.kind === 'filter' && !step.position && !step.size && !refersTo(step.test, origin);
  return isPlain ? axisFrom(origin, step.input) : undefined;
}

function narrowed(path: Expr): Expr {
  if (path.kind === 'sequence') return ir.sequence(path.items.map(narrowed));
  if (path.kind !== 'for' || path.position || path.size || !only(path.input.type, Is.Node)) return path;
  const axis = axisFrom(path.item, path.body)?.axis;
  if (!axis) return path;
  const input = narrowed(path.input);
  const { items, max, peers } = input.type;
  const overlaps = /^(following|preceding)/.test(axis) || (axis.startsWith('descendant') && !peers);
  if (max < 2 || !overlaps) return ir.forEach({ ...path, input }, path.body);
  const origins = ir.call('widestOrigins', [ir.unordered(input), ir.string(axis)], typed(items, 0, 2));
  return ir.forEach({ ...path, input: origins }, path.body);
}

/**
 * In a path such as `$items/following-sibling::x`, the step from the first item finds all that the steps from the
 * others would. Leaving those origins out spares gathering and sorting each node once for every item.
 */
export function withFewerOrigins(expr: Expr): Expr {
  if (expr.kind !== 'ordered' || contains(expr, (part) => part.kind === 'axis' && part.streamed === true)) return expr;
  return ir.make({ ...expr, input: narrowed(expr.input) });
}
