import * as ir from '../ir/build.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { freeVariables, mayFail, passedVariable, refersTo } from '../ir/facts.ts';
import { Is, only, subsetOf } from '../ir/static-type.ts';

export type Stored = (input: Expr) => Expr | undefined;

/** Moves the last step's predicate to the whole path: `a/b[p]` is `(a/b)[p]` unless `p` needs a position. */
function asFilter(expr: Expr): ExprOf<'filter'> | undefined {
  if (expr.kind === 'filter') return expr.position || expr.size ? undefined : expr;
  if (expr.kind !== 'for' && expr.kind !== 'ordered') return undefined;
  const last = asFilter(expr.kind === 'for' ? expr.body : expr.input);
  if (
    !last ||
    (expr.kind === 'for' && [expr.item, expr.position, expr.size].some((each) => each && refersTo(last.test, each)))
  )
    return undefined;
  const input = expr.kind === 'for' ? ir.forEach(expr, last.input) : ir.ordered(last.input);
  return ir.filter({ item: last.item, input }, last.test) as ExprOf<'filter'>;
}

/** The operands of a test for equality by codepoints. `eq` first binds each operand that may be empty. */
function equated(test: Expr): Expr[] | undefined {
  if (test.kind === 'at') return equated(test.body);
  if (test.kind === 'comparison') return test.operator === '=' && !test.collation ? [test.left, test.right] : undefined;
  if (test.kind !== 'some' || test.input.type.max > 1) return undefined;
  const operands = equated(test.test)?.map((each) => (passedVariable(each) === test.item ? test.input : each));
  return operands?.some((each) => refersTo(each, test.item)) ? undefined : operands;
}

/**
 * Indexes a join such as `//x[@id = current()/@ref]`. `stored` gives the candidates in a form that is the same array
 * each time, if there is one; the runtime builds an index for an array that it is asked about repeatedly.
 */
export function asJoin(expr: Expr, stored: Stored): Expr | undefined {
  const filter = asFilter(expr);
  if (!filter || filter.input.type.max < 2) return undefined;
  const { item, test } = filter;
  const plain = ir.unlocated(test);
  const operands = equated(plain.kind === 'logical' && plain.operator === 'and' ? plain.operands[0] : plain);
  if (!operands) return undefined;
  const [key, probe] = refersTo(operands[0], item) ? operands : operands.toReversed();
  const keyVariables = freeVariables(key);
  const isTextual = only(key.type, Is.Node | Is.String | Is.Untyped) && !mayFail(key);
  if (!isTextual || keyVariables.size !== 1 || !keyVariables.has(item) || refersTo(probe, item)) return undefined;
  if (probe.kind === 'literal' || !(probe.type.items & (Is.Node | Is.Textual))) return undefined;
  const input = stored(filter.input);
  if (!input) return undefined;
  const parts = [
    ir.constant('joinIndex', [], undefined, true),
    input,
    ir.lambda([item], key),
    ir.lambda([], probe),
  ] as const;
  // The index only narrows the candidates: the whole test still decides.
  const candidates = ir.call('joinCandidates', parts, subsetOf(input.type));
  return ir.filter({ item, input: candidates }, test);
}
