import * as ir from '../ir/build.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { isOneStep, mayFail } from '../ir/facts.ts';
import { Is, one, only } from '../ir/static-type.ts';
import { asJoin, type Stored } from './joins.ts';

/**
 * Rewrites `@a = preceding::x/@b` as `preceding::x[@b = current()/@a]`, which is empty exactly when the test is false.
 */
function comparisonAsFilter(comparison: ExprOf<'comparison'>): Expr | undefined {
  const isProbe = (side: Expr): boolean =>
    only(side.type, Is.Node | Is.Textual) && !mayFail(side) && (side.type.max < 2 || isOneStep(side));
  const isBackwards = (side: Expr): boolean => side.kind === 'axis' && side.axis.startsWith('preceding');
  for (const side of ['left', 'right'] as const) {
    const path = comparison[side];
    const input = ir.unordered(path.kind === 'for' && !path.position && !path.size ? path.input : path);
    if (!isBackwards(input) || !isProbe(comparison[side === 'left' ? 'right' : 'left'])) continue;
    const { item } = path.kind === 'for' ? path : ir.loopOver(input);
    return ir.filter(
      { item, input },
      ir.make({ ...comparison, [side]: path.kind === 'for' ? path.body : ir.ref(item) }),
    );
  }
  return undefined;
}

/**
 * Indexes a search for an earlier node with the same value, which is how XSLT 1.0 finds distinct values without a key.
 * It is a join over all the siblings or the whole document, of which only the nodes before this one count.
 */
export function asBackwardJoin(expr: Expr, stored: Stored): Expr | undefined {
  const asks = expr.kind === 'exists' || expr.kind === 'count';
  const search = asks ? expr.input : expr.kind === 'comparison' ? comparisonAsFilter(expr) : undefined;
  if (search?.kind !== 'filter' || search.position || search.size) return undefined;
  const { item, input: step, test } = search;
  if (step.kind !== 'axis' || !step.axis.startsWith('preceding') || step.origin.kind !== 'variable') return undefined;
  const { origin, tests } = step;
  const all =
    step.axis === 'preceding'
      ? ir.axis(ir.field(origin, 'root', one(origin.type.items | Is.Parent)), 'descendant', tests)
      : ir.map(ir.axis(origin, 'parent'), (parent) => ir.axis(parent, 'child', tests));
  const join = asJoin(ir.filter({ item, input: all }, test), stored);
  if (join?.kind !== 'filter') return undefined;
  const earlier = ir.filter(join, ir.logical('and', [ir.call('precedes', [ir.ref(item), origin]), test]));
  return expr.kind === 'count' ? ir.count(earlier) : ir.exists(earlier);
}
