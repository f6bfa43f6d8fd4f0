import type { Axis, Syntax, SyntaxOf } from '../../xpath/syntax.ts';
import type { StyleAttribute, StyleElement } from '../../xslt/style-element.ts';
import * as ir from '../build.ts';
import { type Expr, type NodeTest, Variable } from '../expr.ts';
import { mayFail } from '../facts.ts';
import type { Scope } from '../scope.ts';
import { BOOLEAN, Is, one } from '../static-type.ts';
import { lowerExpression } from '../xpath/expression.ts';
import { isPositional, lowerStep, nodeTestOf, predicateTruth, restOfKindTest } from '../xpath/path.ts';
import { focusParameters, withSingleton } from './compilation.ts';
import { BACK, isAnchor, type Pattern, parsePattern, testsOf } from './pattern-syntax.ts';

/** The condition that `item` matches the pattern in an attribute. */
export function lowerMatches(element: StyleElement, attribute: StyleAttribute, item: Variable, scope: Scope): Expr {
  return ir.logical(
    'or',
    parsePattern(element, attribute).map((pattern) => lowerPattern(pattern, item, scope)),
  );
}

/** The condition that `item` matches. With `passed`, the item is known to pass the pattern's `tests`. */
export function lowerPattern({ syntax, element, tests }: Pattern, item: Variable, outer: Scope, passed = false): Expr {
  const condition = narrowed(ir.ref(item), tests, passed, (current) => {
    const scope = outer.with({ statics: element.settings, current });
    return tests ? matchesRest(syntax, current, scope) : satisfies(syntax, current, scope);
  });
  // An error in a pattern means no match (XSLT 3.0, 5.5.4).
  return outer.rules === '3.0' && mayFail(condition)
    ? ir.make({ kind: 'guarded', test: condition })
    : ir.at(syntax.span, condition);
}

/** Tests an item, and gives `rest` a variable whose type says what the tests found. */
function narrowed(
  item: Expr,
  tests: readonly NodeTest[] | undefined,
  passed: boolean,
  rest: (node: Variable) => Expr,
): Expr {
  const kinds = tests?.reduce((all, test) => all | test.kinds, 0) ?? Is.Item;
  const node = new Variable('node', one(kinds & item.type.items || kinds || Is.Node));
  const condition = rest(node);
  const bound = condition.kind === 'literal' ? condition : ir.bind(node, item, condition);
  return tests && !passed ? ir.and(ir.isNode(item, tests), bound) : bound;
}

function satisfies(syntax: Syntax, item: Variable, scope: Scope): Expr {
  if (syntax.kind !== 'filter') return ir.bool(true);
  const holds = withSingleton(item, scope, (inner) => {
    const predicate = lowerExpression(syntax.predicate, inner);
    return predicate.type.items & Is.Numeric ? predicateTruth(predicate, ir.integer(1)) : ir.truth(predicate);
  });
  return ir.and(satisfies(syntax.base, item, scope), holds);
}

function matches(syntax: Syntax, node: Expr, scope: Scope): Expr {
  return narrowed(node, testsOf(syntax), false, (variable) => matchesRest(syntax, variable, scope));
}

/** Matches from right to left, so that the cost does not grow with the document. */
function matchesRest(syntax: Syntax, node: Variable, scope: Scope): Expr {
  if (syntax.kind === 'root') return ir.bool(true);
  if (syntax.kind === 'union')
    return ir.logical(
      'or',
      syntax.operands.map((operand) => matches(operand, ir.ref(node), scope)),
    );
  if (syntax.kind === 'sequence') return matches(syntax.items[0], ir.ref(node), scope);
  const [left, step] = syntax.kind === 'path' ? [syntax.left, syntax.right] : [undefined, syntax];
  const own = step.kind === 'step' ? matchesStep(step, node, scope) : undefined;
  if (!own || step.kind !== 'step') return matchesByEvaluation(syntax, node, scope);
  if (!left) return own;
  return ir.and(
    own,
    ir.some(ir.axis(ir.ref(node), BACK[step.axis] as Axis), (origin) => matches(left, origin, scope)),
  );
}

/** Undefined for a position on an axis that has more than one origin. */
function matchesStep(step: SyntaxOf<'step'>, node: Variable, scope: Scope): Expr | undefined {
  const focus = { ...focusParameters(node.type), item: node };
  const predicates = step.predicates.map((predicate) => lowerExpression(predicate, scope.with({ focus })));
  const kindTest = restOfKindTest(step.test, ir.ref(node));
  if (!predicates.some((predicate) => isPositional(focus, predicate)))
    return ir.and(kindTest, ...predicates.map(ir.truth));
  if (BACK[step.axis] !== 'parent') return undefined;
  const [head, ...rest] = predicates;
  const isFirst = head.kind === 'literal' && head.value === 1;
  const isLast = head.kind === 'variable' && head.variable === focus.size;
  if ((isFirst || isLast) && rest.length === 0 && step.axis === 'child' && kindTest.kind === 'literal') {
    return ir.not(
      ir.exists(ir.axis(ir.ref(node), isFirst ? 'preceding-sibling' : 'following-sibling', [nodeTestOf(step.test)])),
    );
  }
  // The step is evaluated once for each parent, unless its result can differ between siblings.
  const current = scope.current && new Variable('current', scope.current.type);
  const [parent, top] = [new Variable('parent', one(Is.Parent)), new Variable('top', node.type)];
  const select = (origin: Variable, each: SyntaxOf<'step'>): Expr =>
    ir.lambda(
      [origin],
      withSingleton(origin, scope.with({ current }), (inner) => lowerStep(each, inner)),
    );
  const selections = [select(parent, step), select(top, { ...step, axis: 'self' })];
  const memo =
    current?.used || scope.locals ? ir.absent() : ir.constant('selectionMemo', [step.span.offset, step.span.from]);
  const selected = ir.runtime('isSelected', [ir.ref(node), ...selections, memo], BOOLEAN);
  return current?.used && scope.current ? ir.bind(current, ir.ref(scope.current), selected) : selected;
}

function isAnchored(syntax: Syntax): boolean {
  if (syntax.kind === 'path') return isAnchored(syntax.left);
  return syntax.kind === 'filter' ? isAnchored(syntax.base) : isAnchor(syntax);
}

/** The definition itself: the node is among what the expression selects from the node or one of its ancestors. */
function matchesByEvaluation(syntax: Syntax, node: Variable, scope: Scope): Expr {
  const loop = ir.loopOver(ir.axis(ir.ref(node), isAnchored(syntax) ? 'self' : 'ancestor-or-self'), 'origin');
  const selected = withSingleton(loop.item, scope, (inner) => lowerExpression(syntax, inner));
  return ir.make({
    kind: 'some',
    item: loop.item,
    input: loop.input,
    test: ir.runtime('includesNode', [selected, ir.ref(node)], BOOLEAN),
  });
}
