import { argumentsOf } from './call.ts';
import type { Expr, Unit, Variable } from './expr.ts';
import { Is, only } from './static-type.ts';
import { contains, visit } from './walk.ts';

export function refersTo(expr: Expr, variable: Variable): boolean {
  return contains(expr, (part) => part.kind === 'variable' && part.variable === variable);
}

/** Whether evaluating this node itself, its children aside, can raise a dynamic error. */
function failsItself(expr: Expr): boolean {
  switch (expr.kind) {
    case 'comparison': {
      const operands = expr.left.type.items | expr.right.type.items;
      const plain = Is.Node | Is.String | Is.Untyped;
      if (expr.rules === 'compatible') return expr.namespaces !== undefined && (operands & Is.OtherAtomic) !== 0;
      return (operands & ~plain) !== 0 && (operands & ~Is.Numeric) !== 0;
    }
    case 'arithmetic':
      if ('+-'.includes(expr.operator) && only(expr.left.type, Is.Integer) && only(expr.right.type, Is.Integer))
        return false;
      return !only(expr.left.type, Is.Double) || !only(expr.right.type, Is.Double) || expr.operator === 'idiv';
    case 'boolean':
      return expr.operand.type.max > 1 || !only(expr.operand.type, Is.Node | Is.Textual | Is.Numeric | Is.Boolean);
    case 'atomize':
    case 'string':
    case 'number':
      return !only(expr.operand.type, Is.Node | Is.Atomic);
    case 'leaf':
      return !only(expr.type, Is.Child);
    case 'sum':
    case 'copy':
    case 'global':
    case 'check':
    case 'call':
    case 'invoke':
      return true;
    default:
      return false;
  }
}

export function mayFail(expr: Expr): boolean {
  return contains(expr, failsItself);
}

/** The calls that are the last thing an expression does, and whose result is its own. */
export function tailCalls(expr: Expr, pushing: boolean): Unit[] {
  switch (expr.kind) {
    case 'invoke':
      return expr.unit.pushes === pushing ? [expr.unit] : [];
    case 'let':
    case 'at':
      return tailCalls(expr.body, pushing);
    case 'sequence':
      return pushing && expr.items.length > 0 ? tailCalls(expr.items[expr.items.length - 1], pushing) : [];
    case 'for':
      return pushing && expr.input.type.max < 2 ? tailCalls(expr.body, pushing) : [];
    case 'decision':
    case 'nameSwitch': {
      const arms: readonly { body: Expr }[] = expr.kind === 'decision' ? expr.branches : expr.cases;
      return [...arms.map(({ body }) => body), expr.otherwise].flatMap((body) => tailCalls(body, pushing));
    }
    default:
      return [];
  }
}

/** The variables that a node binds for its own children. */
export function boundBy(expr: Expr): readonly Variable[] {
  if (expr.kind === 'let') return [expr.variable];
  if (expr.kind === 'lambda') return expr.parameters;
  if (expr.kind !== 'for' && expr.kind !== 'filter' && expr.kind !== 'some') return [];
  return [expr.item, expr.position, expr.size].filter((variable) => variable !== undefined);
}

export function freeVariables(expr: Expr): Set<Variable> {
  const free = new Set<Variable>();
  const bound = new Set<Variable>();
  visit(expr, (part) => {
    if (part.kind !== 'variable') for (const variable of boundBy(part)) bound.add(variable);
    else if (!bound.has(part.variable)) free.add(part.variable);
  });
  return free;
}

/** Whether an expression gives nodes on one axis from one node: each once, in the axis's own order. */
export function isOneStep(expr: Expr): boolean {
  if (expr.kind === 'at') return isOneStep(expr.body);
  return expr.kind === 'filter' ? isOneStep(expr.input) : expr.kind === 'axis';
}

/** Whether an expression gives a stored sequence, which is likely to be the same array the next time. */
export function isStored(expr: Expr): boolean {
  if (expr.kind === 'at') return isStored(expr.body);
  if (expr.kind === 'check') return !expr.converts && isStored(expr.operand);
  return expr.type.max > 1 && (expr.kind === 'variable' || expr.kind === 'global' || expr.kind === 'cached');
}

/** Whether it is a fixed string, or fixed text. */
export function isConstantResult(expr: Expr): boolean {
  if (expr.kind === 'leaf') return only(expr.type, Is.Text) && !expr.raw && expr.value.kind === 'literal';
  return expr.kind === 'literal' && typeof expr.value === 'string';
}

/** The variable whose value an expression passes on unchanged, at most checking it. Undefined if it does more. */
export function passedVariable(expr: Expr): Variable | undefined {
  if (expr.kind === 'at') return passedVariable(expr.body);
  if (expr.kind === 'check' && !expr.converts) return passedVariable(expr.operand);
  const checked = argumentsOf(expr, 'requireFocus');
  if (checked?.length === 1) return passedVariable(checked[0]);
  return expr.kind === 'variable' ? expr.variable : undefined;
}
