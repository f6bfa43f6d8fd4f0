import * as ir from '../../ir/build.ts';
import { type Expr, type NodeTest, Variable } from '../../ir/expr.ts';
import { mayFail } from '../../ir/facts.ts';
import { HOST, Is, one } from '../../ir/static-type.ts';
import type { Axis, Syntax, SyntaxOf } from '../../xpath/syntax.ts';
import type { StyleAttribute, StyleElement } from '../../xslt/style-element.ts';
import { focusParameters, initialContext, withSingleton } from '../compilation.ts';
import { lowerExpression } from '../expressions/expression.ts';
import { isPositional, lowerStep, nodeTestOf, predicateTruth, restOfKindTest } from '../expressions/path.ts';
import type { Scope } from '../scope.ts';
import { BACK, isAnchor, type Pattern, parsePattern, testsOf } from './syntax.ts';

/** The condition that `item` matches the pattern in an attribute. */
export function lowerMatches(element: StyleElement, attribute: StyleAttribute, item: Variable, scope: Scope): Expr {
  return ir.logical(
    'or',
    parsePattern(element, attribute).map((pattern) => lowerPattern(pattern, item, scope)),
  );
}

/** The condition that `item` matches. With `passed`, the item is known to pass the pattern's `tests`. */
export function lowerPattern({ syntax, element, tests }: Pattern, item: Variable, outer: Scope, passed = false): Expr {
  const context = new Variable('context', HOST);
  const test = narrowed(ir.ref(item), tests, passed, (current) => {
    const scope = outer.with({ statics: element.settings, current, context });
    return tests ? matchesRest(syntax, current, scope) : satisfies(syntax, current, scope);
  });
  const condition = context.used ? ir.bind(context, initialContext(outer), test) : test;
  // An error in a pattern means no match (XSLT 3.0, 5.5.4).
  return outer.dialect.ignoresErrorsInPatterns && mayFail(condition)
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

/** The condition on the node from which part of a pattern selects. The leftmost part has none. */
type OriginTest = ((origin: Expr) => Expr) | undefined;

function matches(syntax: Syntax, node: Expr, scope: Scope, from?: OriginTest): Expr {
  return narrowed(node, testsOf(syntax), false, (variable) => matchesRest(syntax, variable, scope, from));
}

/** Matches from right to left, so that the cost does not grow with the document. */
function matchesRest(syntax: Syntax, node: Variable, scope: Scope, from?: OriginTest): Expr {
  return matchesBackwards(syntax, node, scope, from) ?? matchesByEvaluation(syntax, node, scope, from);
}

function matchesBackwards(syntax: Syntax, node: Variable, scope: Scope, from: OriginTest): Expr | undefined {
  const matchesPart = (part: Syntax): Expr => matches(part, ir.ref(node), scope, from);
  switch (syntax.kind) {
    case 'root':
      return ir.bool(true);
    case 'union':
      return ir.logical('or', syntax.operands.map(matchesPart));
    case 'sequence':
      return matchesPart(syntax.items[0]);
    case 'path':
      return matchesRest(syntax.right, node, scope, (origin) => matches(syntax.left, origin, scope, from));
    case 'filter': {
      const tests = plainPredicates([syntax.predicate], node, scope);
      return tests && ir.and(matchesRest(syntax.base, node, scope, from), ...tests);
    }
    case 'setDifference': {
      if (!selectsFromParent(syntax)) return undefined;
      const other = matches(syntax.right, ir.ref(node), scope);
      return ir.and(matchesRest(syntax.left, node, scope, from), syntax.operator === 'except' ? ir.not(other) : other);
    }
    case 'step': {
      const own = matchesStep(syntax, node, scope);
      if (!own || (!from && syntax.axis !== 'descendant')) return own;
      const origins = ir.axis(ir.ref(node), BACK[syntax.axis] as Axis);
      return ir.and(own, from ? ir.some(origins, from) : ir.exists(origins));
    }
    default:
      return undefined;
  }
}

/** Whether only a node's parent can be the origin from which this selects it. */
function selectsFromParent(syntax: Syntax): boolean {
  if (syntax.kind === 'step') return BACK[syntax.axis] === 'parent';
  if (syntax.kind === 'setDifference') return selectsFromParent(syntax.left) && selectsFromParent(syntax.right);
  const parts = syntax.kind === 'union' ? syntax.operands : syntax.kind === 'sequence' ? syntax.items : undefined;
  return parts?.every(selectsFromParent) ?? false;
}

/** The predicates as conditions on one node; undefined if any depends on the node's position. */
function plainPredicates(predicates: readonly Syntax[], node: Variable, scope: Scope): Expr[] | undefined {
  const focus = { ...focusParameters(node.type), item: node };
  const values = predicates.map((predicate) => lowerExpression(predicate, scope.with({ focus })));
  return values.some((value) => isPositional(focus, value)) ? undefined : values.map(ir.truth);
}

/**
 * The condition that a node passes a step's kind test and predicates. Undefined if a predicate is positional and the
 * axis is not one that leads down from the parent.
 */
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
  const selections = [select(parent, step), select(top, { ...step, axis: 'self' })] as const;
  const memo = current?.used || scope.locals ? ir.absent() : ir.constant('selectionMemo', [], HOST, true);
  const selected = ir.call('isSelected', [ir.ref(node), ...selections, memo]);
  return current?.used && scope.current ? ir.bind(current, ir.ref(scope.current), selected) : selected;
}

/** The selection from a node that has no parent: its first steps are on the child-or-top axis (XSLT 3.0, 5.5.3). */
function fromTop(syntax: Syntax): Syntax {
  switch (syntax.kind) {
    case 'step':
      return BACK[syntax.axis] === 'parent'
        ? { kind: 'union', span: syntax.span, operands: [{ ...syntax, axis: 'self' }, syntax] }
        : syntax;
    case 'path':
      return { ...syntax, left: fromTop(syntax.left) };
    case 'filter':
      return { ...syntax, base: fromTop(syntax.base) };
    case 'setDifference':
      return { ...syntax, left: fromTop(syntax.left), right: fromTop(syntax.right) };
    case 'union':
      return { ...syntax, operands: syntax.operands.map(fromTop) };
    default:
      return syntax.kind === 'sequence' ? { ...syntax, items: syntax.items.map(fromTop) } : syntax;
  }
}

function isAnchored(syntax: Syntax): boolean {
  if (syntax.kind === 'path') return isAnchored(syntax.left);
  return syntax.kind === 'filter' ? isAnchored(syntax.base) : isAnchor(syntax);
}

/**
 * Matches by the specification's definition: the node is among what the expression selects from the node or one of its
 * ancestors. This is slow, but works for every pattern.
 */
function matchesByEvaluation(syntax: Syntax, node: Variable, scope: Scope, from: OriginTest): Expr {
  const selects = (each: Syntax, origin: Expr): Expr => {
    const item = ir.variableFor('origin', origin);
    const selected = withSingleton(item, scope, (inner) => lowerExpression(each, inner));
    // A variable or a key gives the same array every time, so that is worth indexing.
    const memo = isAnchor(each) ? ir.constant('membershipMemo', []) : ir.absent();
    return ir.bind(item, origin, ir.call('includesNode', [selected, ir.ref(node), memo]));
  };
  if (isAnchored(syntax)) return selects(syntax, ir.ref(node));
  const isTop = (origin: Expr): Expr =>
    ir.and(ir.not(ir.exists(ir.axis(origin, 'parent'))), ir.not(ir.isNode(origin, [{ kinds: Is.Document }])));
  return ir.some(ir.axis(ir.ref(node), 'ancestor-or-self'), (origin) =>
    from
      ? ir.and(from(origin), selects(syntax, origin))
      : ir.ifElse(isTop(origin), selects(fromTop(syntax), origin), selects(syntax, origin)),
  );
}
