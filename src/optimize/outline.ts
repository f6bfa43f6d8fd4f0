import * as ir from '../ir/build.ts';
import type { Branch, Expr, ExprOf, Unit } from '../ir/expr.ts';
import { freeVariables, isConstantResult } from '../ir/facts.ts';
import { contains, mapChildren } from '../ir/walk.ts';
import type { Compilation } from '../ir/xslt/compilation.ts';

/** V8 does not optimize a function beyond some size, so a switch with more branches than this is split. */
const MOST_BRANCHES = 128;

function isLarge(expr: Expr): expr is ExprOf<'decision'> {
  return expr.kind === 'decision' && expr.branches.length > MOST_BRANCHES;
}

/** Moves groups of a large switch's branches into units of their own. The first lookup then finds the group. */
export function outlineLargeSwitches(body: Expr, owner: Unit, compilation: Compilation): Expr {
  function outline(group: readonly Branch[], pushes: boolean): Branch {
    const inner = ir.decision(group.slice(0, -1), group[group.length - 1].body);
    const variables = [...freeVariables(ir.decision(group, ir.empty())).add(owner.context)];
    const unit: Unit = {
      ...owner,
      id: compilation.units.length,
      label: undefined,
      pushes,
      parameters: variables,
      type: inner.type,
      body: inner,
      derived: 'outlined',
    };
    compilation.units.push(unit);
    return { ...group[0], keys: group.flatMap(({ keys = [] }) => keys), body: ir.invoke(unit, variables.map(ir.ref)) };
  }

  function split(expr: Expr): Expr {
    if (!contains(expr, isLarge)) return expr;
    if (!isLarge(expr) || expr.branches.every((branch) => isConstantResult(branch.body)))
      return mapChildren(expr, split);
    const branches: Branch[] = [];
    for (let start = 0, end = 1; start < expr.branches.length; start = end++) {
      const { lookup } = expr.branches[start];
      while (lookup && end - start < MOST_BRANCHES && expr.branches[end]?.lookup === lookup) end++;
      const group = expr.branches.slice(start, end);
      const calls = group.some((branch) =>
        contains(branch.body, (part) => part.kind === 'invoke' && part.unit === owner),
      );
      branches.push(
        ...(group.length > MOST_BRANCHES / 8 && !calls
          ? [
              outline(
                group,
                group.some((branch) => branch.body.type.pushes),
              ),
            ]
          : group),
      );
    }
    return ir.make({ ...expr, branches });
  }

  const { count } = compilation.options;
  return count ? body : split(body);
}
