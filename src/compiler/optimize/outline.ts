import * as ir from '../ir/build.ts';
import type { Branch, Expr, ExprOf, Unit, Variable } from '../ir/expr.ts';
import { freeVariables, isConstantResult } from '../ir/facts.ts';
import type { LoweredProgram } from '../ir/lowered-program.ts';
import { contains, mapChildren } from '../ir/walk.ts';

/** V8 does not optimize a function beyond some size, so a switch with more branches than this is split. */
const MOST_BRANCHES = 128;

/**
 * A switch on more names than this is split too. A run meets few of them, and should not generate code for the rest.
 */
const MOST_NAMES = 48;

function isOutlined({ cases }: ExprOf<'nameSwitch'>): boolean {
  return cases.every(({ body }) => body.kind === 'invoke' && body.unit.label === undefined);
}

function isLarge(expr: Expr): boolean {
  if (expr.kind === 'nameSwitch') return expr.cases.length > MOST_NAMES && !isOutlined(expr);
  return expr.kind === 'decision' && expr.branches.length > MOST_BRANCHES;
}

/** Moves the branches of large switches into units of their own, which are generated when they are first called. */
export function outlineLargeSwitches(body: Expr, owner: Unit, compilation: LoweredProgram): Expr {
  function unitFor(part: Expr, parameters: readonly Variable[], pushes: boolean): Unit {
    const changes = { label: undefined, pushes, parameters, type: part.type, body: part };
    return compilation.derive(owner, { ...changes, derived: 'outlined' });
  }

  function outline(group: readonly Branch[]): Branch {
    const inner = ir.decision(group.slice(0, -1), group[group.length - 1].body);
    const variables = [...freeVariables(ir.decision(group, ir.empty())).add(owner.context)];
    const pushes = group.some((branch) => branch.body.type.pushes);
    const call = ir.invoke(unitFor(inner, variables, pushes), variables.map(ir.ref));
    return { ...group[0], keys: group.flatMap(({ keys = [] }) => keys), body: call };
  }

  /**
   * Moves groups of branches into units. The decision's own lookup then finds the group, and the group's finds the
   * branch.
   */
  function splitDecision(expr: ExprOf<'decision'>): Expr {
    if (expr.branches.every((branch) => isConstantResult(branch.body))) return mapChildren(expr, split);
    const branches: Branch[] = [];
    for (let start = 0, end = 1; start < expr.branches.length; start = end++) {
      const { lookup } = expr.branches[start];
      while (lookup && end - start < MOST_BRANCHES && expr.branches[end]?.lookup === lookup) end++;
      const group = expr.branches.slice(start, end);
      const calls = group.some((branch) =>
        contains(branch.body, (part) => part.kind === 'invoke' && part.unit === owner),
      );
      branches.push(...(group.length > MOST_BRANCHES / 8 && !calls ? [outline(group)] : group));
    }
    return ir.make({ ...expr, branches });
  }

  /**
   * Moves each case into a unit. All take the same arguments, so that the generator can call them through one table.
   */
  function splitNames(expr: ExprOf<'nameSwitch'>): Expr {
    const variables = [...freeVariables(expr).add(owner.context)];
    const args = variables.map(ir.ref);
    const cases = expr.cases.map((each) => ({ ...each, body: ir.invoke(unitFor(each.body, variables, true), args) }));
    return ir.make({ ...expr, cases });
  }

  function split(expr: Expr): Expr {
    if (expr.kind === 'decision' && isLarge(expr)) return splitDecision(expr);
    if (expr.kind === 'nameSwitch' && isLarge(expr)) return splitNames(expr);
    return contains(expr, isLarge) ? mapChildren(expr, split) : expr;
  }

  return compilation.options.count ? body : split(body);
}
