import * as ir from '../ir/build.ts';
import type { Expr, ExprOf, Loop, Variable } from '../ir/expr.ts';
import { isOneStep } from '../ir/facts.ts';
import { fits, Is, isOne, only, type StaticType, typed } from '../ir/static-type.ts';
import { contains, mapChildren } from '../ir/walk.ts';
import { atomizedText } from './atomized-text.ts';
import { pruneBranches } from './dead-branches.ts';
import type { Optimizer } from './index.ts';
import { rewriteCall, rewriteComparison, withoutInnerSorts } from './paths.ts';
import { rewriteFilter } from './positions.ts';
import { asText, bindAsText } from './text.ts';

/** The narrower of two types that both hold for a value. */
function narrowest(a: StaticType, b: StaticType): StaticType {
  if ((a.items & b.items) === 0 || a.items & Is.Host) return a;
  return typed(a.items & b.items, Math.max(a.min, b.min) as 0 | 1, Math.min(a.max, b.max) as 0 | 1 | 2, {
    ordered: a.ordered || b.ordered,
    peers: a.peers || b.peers,
    declared: a.declared ?? b.declared,
  });
}

function isAtomicValue({ type }: Expr): boolean {
  return !type.pushes && only(type, Is.Atomic);
}

/** One pass from the leaves up: folds constants, inlines aliases, drops what is unused, and applies local rewrites. */
export function simplify(body: Expr, optimizer: Optimizer): Expr {
  const { constants, facts } = optimizer;
  const aliases = new Map<Variable, Expr>();
  const uses = new Map<Variable, number>();

  function use(expr: Expr): Expr {
    if (expr.kind === 'variable') uses.set(expr.variable, (uses.get(expr.variable) ?? 0) + 1);
    return expr;
  }

  function simplifyVariable(expr: ExprOf<'variable'>): Expr {
    const alias = aliases.get(expr.variable);
    if (!alias) return use(expr);
    return use(alias.kind === 'variable' ? { ...alias, type: narrowest(expr.type, alias.type) } : alias);
  }

  function simplifyLet({ variable, value: given, body: rest }: ExprOf<'let'>): Expr {
    const value = walk(given);
    const plain = ir.unlocated(value);
    if (plain.kind === 'literal' || plain.kind === 'variable' || plain.kind === 'data') {
      aliases.set(variable, plain);
      return walk(rest);
    }
    const inner = walk(rest);
    // A type check stays even if its variable is not used, so that a parameter of the wrong type is still reported.
    if (!uses.has(variable) && !facts.acts(value) && !contains(value, (part) => part.kind === 'check')) return inner;
    if (inner.kind === 'variable' && inner.variable === variable && !value.type.pushes) return value;
    return bindAsText(variable, value, inner) ?? ir.bind(variable, value, inner);
  }

  function withoutUnused({ item, position, size, input }: Loop): Loop {
    const [usedPosition, usedSize] = [position, size].map((each) => (each && uses.has(each) ? each : undefined));
    return { item, position: usedPosition, size: usedSize, input };
  }

  function walk(original: Expr): Expr {
    if (original.kind === 'variable') return simplifyVariable(original);
    if (original.kind === 'let') return simplifyLet(original);
    const isSizeless = original.kind === 'invoke' && original.args.length > 2 && facts.ignoresSize(original.unit);
    const expr = mapChildren(isSizeless ? { ...original, args: original.args.with(2, ir.integer(0)) } : original, walk);
    return (expr.kind === 'at' ? undefined : constants.of(expr)) ?? rewrite(expr);
  }

  function rewrite(expr: Expr): Expr {
    switch (expr.kind) {
      case 'at':
        return ir.at(expr.span, expr.body);
      case 'sequence':
        return ir.sequence(expr.items);
      case 'for':
        return ir.forEach(withoutUnused(expr), expr.body);
      case 'filter':
        return rewriteFilter(withoutUnused(expr), expr.test);
      case 'ordered':
        return expr.input.type.ordered ? expr.input : ir.ordered(withoutInnerSorts(expr.input));
      case 'count':
        return isOneStep(ir.unordered(expr.input)) ? ir.count(ir.unordered(expr.input)) : expr;
      case 'isNode':
        return ir.isNode(expr.operand, expr.tests);
      case 'decision':
        return pruneBranches(expr, optimizer);
      case 'logical':
        return ir.logical(expr.operator, expr.operands);
      case 'boolean':
        return ir.truth(expr.operand);
      case 'comparison':
        return rewriteComparison(expr);
      case 'string':
        return asText(ir.stringOf(expr.operand));
      case 'concat':
        return ir.concat(expr.parts);
      case 'atomize':
        return ((expr.operand.type.pushes || expr.operand.kind === 'capture') && atomizedText(expr.operand)) || expr;
      case 'capture':
        return expr.as === 'sequence' && isAtomicValue(expr.content) ? expr.content : asText(expr);
      case 'check':
        return fits(expr.operand.type, expr.required) && !expr.operand.type.pushes ? expr.operand : expr;
      case 'supplied':
        return expr.operand.kind === 'data' ? ir.bool(expr.operand.value !== undefined) : expr;
      case 'call':
        return rewriteCall(expr);
      case 'exists':
        return isOne(expr.input.type, Is.Node) && only(expr.input.type, Is.Document) && expr.input.kind === 'variable'
          ? ir.bool(true)
          : expr;
      default:
        return expr;
    }
  }

  return walk(body);
}
