import { castEach } from '../ir/atomic-item.ts';
import * as ir from '../ir/build.ts';
import { argumentsOf } from '../ir/call.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { Is, isOne, only } from '../ir/static-type.ts';

/** The nodes of a path or a union that is about to be sorted, without sorting its parts first. */
export function withoutInnerSorts(expr: Expr): Expr {
  if (expr.kind === 'ordered') return expr.input;
  if (expr.kind === 'sequence') return ir.sequence(expr.items.map(withoutInnerSorts));
  return expr.kind === 'for' ? ir.forEach(expr, withoutInnerSorts(expr.body)) : expr;
}

/** If this is a call of that library function, its arguments, without the two that a contextual function gets first. */
function libraryArguments(expr: Expr, name: string): readonly Expr[] | undefined {
  if (expr.kind !== 'call' || expr.callee.from !== 'library' || expr.callee.traits.name !== name) return undefined;
  return expr.callee.traits.contextual ? expr.args.slice(2) : expr.args;
}

/**
 * The argument of a call of `generate-id()`. Undefined for xsltproc's variant, which counts its calls, so that none may
 * be removed.
 */
function identifiedNode(expr: Expr): Expr | undefined {
  const counts = expr.kind === 'call' && expr.callee.from === 'library' && expr.callee.traits.contextual;
  return counts ? undefined : libraryArguments(expr, 'fn:generate-id')?.at(-1);
}

/** `generate-id(a) = generate-id(b)` is how XSLT 1.0 says `a is b`. */
export function rewriteComparison(expr: ExprOf<'comparison'>): Expr {
  const [a, b] = [expr.left, expr.right].map(identifiedNode);
  if (!a || !b || expr.collation || (expr.operator !== '=' && expr.operator !== '!=')) return expr;
  const same = ir.call('isSameNode', [a, b]);
  return expr.operator === '=' ? same : ir.not(same);
}

/** Drops a cast of what has turned out to be an integer, and has `sum()` add as its loops run. */
export function rewriteCall(expr: ExprOf<'call'>): Expr {
  const [integer] = argumentsOf(expr, 'integerOf') ?? [];
  if (integer && isOne(integer.type, Is.Integer)) return integer;
  const summed = argumentsOf(expr, 'sumOfNodes');
  const nodes = summed && argumentsOf(summed[1], 'toArray');
  if (nodes) return ir.make({ kind: 'sum', input: castEach(nodes[0], 'double') });
  const [values, zero] = libraryArguments(expr, 'fn:sum') ?? [];
  return (values && sumOf(values, zero, expr)) ?? expr;
}

function sumOf(values: Expr, zero: Expr | undefined, call: ExprOf<'call'>): Expr | undefined {
  const startsAtZero = !zero || zero.kind === 'data';
  const input = argumentsOf(values, 'toArray')?.[0];
  if (!startsAtZero || !input) return undefined;
  if (only(input.type, Is.Node) && isOne(call.type, Is.Double))
    return ir.numberOf(ir.make({ kind: 'sum', input: ir.map(input, ir.numberOf) }));
  if (only(input.type, Is.Untyped)) return ir.make({ kind: 'sum', input: castEach(input, 'double') });
  return only(input.type, Is.Numeric) && !(input.type.items & Is.DerivedInteger)
    ? ir.make({ kind: 'sum', input })
    : undefined;
}
