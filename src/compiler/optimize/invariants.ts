import * as ir from '../ir/build.ts';
import { Effect, type Expr, type ExprOf, type Variable } from '../ir/expr.ts';
import { boundBy, freeVariables, isStored, mayFail, passedVariable } from '../ir/facts.ts';
import { Is, only } from '../ir/static-type.ts';
import { contains, mapChildren, someChild } from '../ir/walk.ts';
import { asBackwardJoin } from './backward-joins.ts';
import { asJoin } from './joins.ts';
import { withFewerOrigins } from './origins.ts';
import type { UnitFacts } from './unit-facts.ts';

/**
 * The variables that are bound in the innermost loop. Undefined outside any loop, where every variable may vary from
 * call to call. `covered` inside an expression that is already cached.
 */
type Varying = Set<Variable> | undefined | 'covered';

const MOST_KEYS = 3;
const WORTH_CACHING = new Set(['for', 'filter', 'axis', 'ordered', 'count', 'exists', 'some', 'sum', 'itemAt', 'call']);

function scansTree(expr: Expr): boolean {
  return expr.kind === 'axis' && expr.type.max > 1 && expr.axis !== 'attribute' && !expr.axis.startsWith('ancestor');
}

/** Whether it is a path from a variable's nodes, such as `$items/@id`. */
function startsAtStored(expr: Expr): boolean {
  return expr.kind === 'ordered' ? startsAtStored(expr.input) : expr.kind === 'for' && isStored(expr.input);
}

/** Among the texts of such a path, once they are kept, the runtime finds one by an index. */
function searchesStored(expr: Expr): boolean {
  return expr.kind === 'comparison' && expr.operator === '=' && [expr.left, expr.right].some(startsAtStored);
}

function convertsItems(expr: Expr): boolean {
  return expr.kind === 'for' && only(expr.type, Is.Atomic) && mayFail(expr.body);
}

/** Whether evaluating it twice might not be the same as evaluating it once. */
function isUnrepeatable(expr: Expr): boolean {
  if (expr.type.pushes || (expr.kind === 'axis' && expr.streamed)) return true;
  return expr.kind === 'capture' || expr.kind === 'invoke' || (expr.kind === 'call' && expr.effect !== Effect.None);
}

/**
 * The free variables of an expression, and how it uses each. One that is used only to reach its root or its parent is
 * marked so, since many nodes share those, and can then share a cached value.
 */
function dependencies(expr: Expr): Map<Variable, 'value' | 'rootOf' | 'parentOf'> {
  const found = new Map<Variable, 'value' | 'rootOf' | 'parentOf'>();
  const free = freeVariables(expr);
  const look = (part: Expr): boolean => {
    const way =
      part.kind === 'field' && part.key === 'root'
        ? 'rootOf'
        : part.kind === 'axis' && part.axis === 'parent'
          ? 'parentOf'
          : 'value';
    const operand = way === 'value' ? part : part.kind === 'field' ? part.record : (part as ExprOf<'axis'>).origin;
    const variable = passedVariable(operand);
    if (!variable) return someChild(part, look);
    if (free.has(variable)) found.set(variable, (found.get(variable) ?? way) === way ? way : 'value');
    return false;
  };
  look(expr);
  return found;
}

/**
 * Caches the value of a path that is likely to be needed again: one that does not depend on the loop that it is in, or
 * that starts from the root or the parent. No code is moved, so nothing is evaluated that would not have been.
 */
export function cacheInvariants(body: Expr, facts: UnitFacts): Expr {
  function cached(expr: Expr, varying: ReadonlySet<Variable> | undefined, isSearched = false): Expr | undefined {
    if (!WORTH_CACHING.has(expr.kind) || expr.type.items & Is.Host || expr.type.pushes) return undefined;
    if (!(isSearched || contains(expr, scansTree)) || contains(expr, isUnrepeatable) || facts.acts(expr))
      return undefined;
    const needs = [...dependencies(expr)];
    const isStable = needs.every(([variable, way]) => way !== 'value' || (varying && !varying.has(variable)));
    if (!isStable || needs.length > MOST_KEYS) return undefined;
    const keys = needs.map(([variable, way]) =>
      way === 'value' ? ir.ref(variable) : ir.call(way, [ir.ref(variable)]),
    );
    return ir.make({ kind: 'cached', keys, body: descend(expr, 'covered') });
  }

  function walk(expr: Expr, varying: Varying): Expr {
    if (varying === 'covered') return descend(expr, varying);
    const kept = cached(expr, varying);
    if (kept) return kept;
    const stored = (input: Expr): Expr | undefined =>
      passedVariable(input) || input.kind === 'global' ? input : cached(input, varying);
    return asJoin(expr, stored) ?? asBackwardJoin(expr, stored) ?? descend(expr, varying);
  }

  function descend(written: Expr, varying: Varying): Expr {
    const expr = withFewerOrigins(written);
    const isLoop = (expr.kind === 'for' || expr.kind === 'filter' || expr.kind === 'some') && expr.input.type.max > 1;
    // A search may stop before an item whose conversion would fail, so only the conversion's input may be cached.
    const searches = expr.kind === 'some' || expr.kind === 'comparison';
    const into = (child: Expr): Expr => {
      if (searches && convertsItems(child)) return descend(child, varying);
      const isSearched = varying !== 'covered' && searchesStored(expr) && startsAtStored(child);
      return (isSearched && cached(child, varying, true)) || walk(child, varying);
    };
    if (isLoop)
      return mapChildren(expr, (child) => (child === expr.input ? into(child) : walk(child, new Set(boundBy(expr)))));
    if (expr.kind === 'lambda') return mapChildren(expr, (child) => walk(child, new Set(expr.parameters)));
    if (varying instanceof Set) for (const variable of boundBy(expr)) varying.add(variable);
    return mapChildren(expr, into);
  }

  const mayGain = (part: Expr): boolean => part.kind === 'filter' || scansTree(part) || searchesStored(part);
  return contains(body, mayGain) ? walk(body, undefined) : body;
}
