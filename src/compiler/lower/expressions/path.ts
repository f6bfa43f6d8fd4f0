import type { NodeType } from '../../../xdm/sequence-type.ts';
import { castItem, INTEGERS } from '../../ir/atomic-item.ts';
import * as ir from '../../ir/build.ts';
import type { Expr, Loop, NodeTest } from '../../ir/expr.ts';
import { classesOf, Is, isOne, one, only, optional, subsetOf, typed } from '../../ir/static-type.ts';
import type { Syntax, SyntaxOf } from '../../xpath/syntax.ts';
import { ONE_DOCUMENT, ONE_NODE, requireNodes, treat } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { lowerExpression } from './expression.ts';

export function nodeTestOf(test: NodeType): NodeTest {
  return { kinds: classesOf(test), uri: test.uri, local: test.local };
}

function asksMore({ annotation, declarations, element }: NodeType): boolean {
  return Boolean(annotation || declarations || element);
}

/** What a kind test asks beyond kind and name, as a condition on a node. */
export function restOfKindTest(test: NodeType, node: Expr): Expr {
  if (!asksMore(test)) return ir.bool(true);
  return ir.call('TypeTest.matches', [ir.constant('typeTest', [{ item: test, occurrence: '' }]), node]);
}

function contextNode(scope: Scope): Expr {
  return treat(scope.contextItem(), ONE_NODE, { code: 'XPTY0020', role: 'the context item of a step' });
}

export function rootOf(node: Expr): Expr {
  return ir.field(node, 'root', one(node.type.items | Is.Parent));
}

export function lowerRoot(scope: Scope): Expr {
  const node = contextNode(scope);
  if (isOne(node.type, Is.Document)) return node;
  if (scope.dialect.focusIsAlwaysNode) return ir.field(node, 'root', one(Is.Document));
  return treat(rootOf(node), ONE_DOCUMENT, { code: 'XPDY0050', role: 'the root of the context node' });
}

/** The nodes of a step in the order of its axis. */
export function lowerStep({ axis, test, predicates }: SyntaxOf<'step'>, scope: Scope): Expr {
  const origin = contextNode(scope);
  const { types } = scope.statics.schema ?? {};
  const { declared } = origin.type;
  const known = declared?.is === 'node' && !asksMore(test) ? types?.stepType(declared, axis, test) : undefined;
  const tests = [nodeTestOf(test)];
  let nodes = known ? ir.make({ kind: 'axis', origin, axis, tests, known }) : ir.axis(origin, axis, tests);
  if (asksMore(test)) {
    const loop = ir.loopOver(nodes);
    const passes = restOfKindTest(test, ir.ref(loop.item));
    nodes = ir.make({ kind: 'filter', item: loop.item, input: nodes, test: passes, passed: types && test });
  }
  return predicates.reduce((input, predicate) => lowerFilter(input, predicate, scope), nodes);
}

export function lowerFilter(input: Expr, predicate: Syntax, scope: Scope): Expr {
  const loop = ir.loopOver(input);
  return filterBy(loop, lowerExpression(predicate, scope.with({ focus: loop })));
}

/** Whether a predicate's outcome depends on anything but the item itself. */
export function isPositional({ position, size }: Omit<Required<Loop>, 'input'>, predicate: Expr): boolean {
  return position.used || size.used || (predicate.type.items & Is.Numeric) !== 0;
}

function filterBy(loop: Required<Loop>, predicate: Expr): Expr {
  const { item, position, size, input } = loop;
  if (!(predicate.type.items & Is.Numeric)) return ir.filter(loop, ir.truth(predicate));
  if (predicate.kind === 'variable' && predicate.variable === size)
    return ir.call('last', [input], subsetOf(input.type, 1));
  if (!item.used && !position.used && !size.used) {
    if (isOne(predicate.type, Is.Integer | Is.Double)) return ir.itemAt(input, predicate);
    if (isOne(predicate.type, INTEGERS)) return ir.itemAt(input, castItem(predicate, 'integer'));
    const max = only(predicate.type, Is.Numeric) ? 1 : 2;
    return ir.call('selectBy', [input, ir.lambda([], predicate)], subsetOf(input.type, max));
  }
  return ir.filter(loop, predicateTruth(predicate, ir.ref(position)));
}

export function predicateTruth(predicate: Expr, position: Expr): Expr {
  if (!isOne(predicate.type, Is.Integer | Is.Double)) return ir.call('predicateTruth', [predicate, position]);
  return ir.make({ kind: 'comparison', rules: 'value', operator: '=', left: position, right: predicate });
}

export function lowerPath({ left, right }: SyntaxOf<'path'>, scope: Scope): Expr {
  const origins = requireNodes(lowerExpression(left, scope), 'XPTY0019', 'what comes before a "/"');
  const loop = ir.loopOver(origins, 'node');
  const step = lowerExpression(right, scope.with({ focus: loop }));
  if (!only(step.type, Is.Node)) {
    const items = ir.forEach(loop, step);
    return step.type.items & Is.Node ? ir.call('pathResult', [items], items.type) : items;
  }
  if (loop.position.used || loop.size.used) return ir.ordered(ir.forEach(loop, step));
  const descendants = asDescendants(origins, step, loop);
  if (descendants) return ir.ordered(descendants);
  if (
    origins.kind === 'variable' &&
    isOne(origins.type, Is.Node) &&
    step.kind === 'axis' &&
    step.origin.kind === 'variable' &&
    step.origin.variable === loop.item
  ) {
    return ir.ordered(ir.make({ ...step, origin: origins }));
  }
  // A step that gives at most one node cannot multiply duplicates, so one sort at the end will do.
  const needsSort = !ir.forEach(loop, step).type.ordered && step.type.max < 2 && step.kind === 'axis';
  return ir.ordered(ir.forEach(needsSort ? { ...loop, input: ir.unordered(origins) } : loop, step));
}

/** Rewrites `descendant-or-self::node()/child::x[p]`, which is what `//x[p]` means, as `descendant::x[p]`. */
function asDescendants(origins: Expr, step: Expr, loop: Loop): Expr | undefined {
  if (origins.kind === 'ordered') return asDescendants(origins.input, step, loop);
  if (origins.kind === 'for') {
    const body = asDescendants(origins.body, step, loop);
    return body && ir.forEach(origins, body);
  }
  if (origins.kind !== 'axis' || origins.axis !== 'descendant-or-self' || origins.tests[0].kinds !== Is.Node)
    return undefined;
  if (step.kind === 'filter' && !step.position && !step.size) {
    const input = asDescendants(origins, step.input, loop);
    return input && ir.filter({ item: step.item, input }, step.test);
  }
  const isChildStep =
    step.kind === 'axis' &&
    step.axis === 'child' &&
    step.origin.kind === 'variable' &&
    step.origin.variable === loop.item;
  return isChildStep ? ir.axis(origins.origin, 'descendant', step.tests) : undefined;
}

export function lowerUnion({ operands }: SyntaxOf<'union'>, scope: Scope): Expr {
  const parts = operands.map((operand) =>
    requireNodes(lowerExpression(operand, scope), 'XPTY0004', 'an operand of "|"'),
  );
  return asOneAxis(parts.map(ir.unordered)) ?? ir.ordered(ir.sequence(parts));
}

/** `a | b` and `@* | node()` are one pass over one axis. */
function asOneAxis(parts: readonly Expr[]): Expr | undefined {
  const steps = parts.filter((part) => part.kind === 'axis');
  const origin = steps[0]?.origin;
  if (steps.length < parts.length || origin.kind !== 'variable') return undefined;
  if (!steps.every((step) => step.origin.kind === 'variable' && step.origin.variable === origin.variable))
    return undefined;
  const tests = steps.flatMap((step) => step.tests.map((test) => ({ ...test, kinds: test.kinds & step.type.items })));
  if (steps.every(({ axis }) => axis === steps[0].axis)) return ir.ordered(ir.axis(origin, steps[0].axis, tests));
  return steps.every(({ axis }) => /^(child|attribute|content)$/.test(axis))
    ? ir.axis(origin, 'content', tests)
    : undefined;
}

export function lowerSetDifference({ operator, left, right }: SyntaxOf<'setDifference'>, scope: Scope): Expr {
  const [a, b] = [left, right].map((operand) =>
    ir.ordered(requireNodes(lowerExpression(operand, scope), 'XPTY0004', `an operand of "${operator}"`)),
  );
  return ir.call('intersectOrExcept', [a, b, ir.bool(operator === 'intersect')], typed(a.type.items, 0, 2, a.type));
}

export function lowerNodeComparison({ operator, left, right }: SyntaxOf<'nodeComparison'>, scope: Scope): Expr {
  const role = { code: 'XPTY0004', role: `an operand of "${operator}"` };
  const [a, b] = [left, right].map((operand) =>
    treat(lowerExpression(operand, scope), { ...ONE_NODE, occurrence: '?' }, role),
  );
  return ir.call('nodeComparison', [ir.string(operator), a, b], optional(Is.Boolean));
}
