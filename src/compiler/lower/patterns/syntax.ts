import { fail, XsltError } from '../../../diagnostics/error.ts';
import { Kind } from '../../../tree/kind.ts';
import type { NodeType } from '../../../xdm/sequence-type.ts';
import type { NodeTest } from '../../ir/expr.ts';
import { kindsOnAxis } from '../../ir/infer.ts';
import { Is } from '../../ir/static-type.ts';
import { type Axis, FN_NAMESPACE, type Syntax } from '../../xpath/syntax.ts';
import type { StyleAttribute, StyleElement } from '../../xslt/style-element.ts';
import { nodeTestOf } from '../expressions/path.ts';

/** One alternative of a pattern. */
export interface Pattern {
  readonly syntax: Syntax;
  readonly element: StyleElement;
  readonly defaultPriority: number;
  /** Node tests, of which every match passes one. Undefined if the pattern may match items other than nodes. */
  readonly tests: readonly NodeTest[] | undefined;
}

/** For each axis that a pattern may use, the one that leads back. */
export const BACK: Partial<Record<Axis, Axis>> = {
  child: 'parent',
  attribute: 'parent',
  namespace: 'parent',
  descendant: 'ancestor',
  'descendant-or-self': 'ancestor-or-self',
  self: 'self',
};

export function parsePattern(element: StyleElement, attribute: StyleAttribute): Pattern[] {
  try {
    const written = element.xpath(attribute);
    const whole = element.settings.allowsDotInPatterns ? withSelfSteps(written, false) : written;
    if (attribute.value.includes('current-')) checkCalls(whole);
    return alternatives(whole).map((syntax) => {
      if (!isPredicatePattern(syntax)) checkPattern(syntax, true);
      const tests = isPredicatePattern(syntax) ? undefined : testsOf(syntax);
      // A bare `document-node()` matches a document, but `child::document-node()` matches nothing.
      const isChild = syntax.kind === 'step' && /^child\s*::/.test(attribute.value.slice(syntax.span.from));
      return {
        syntax,
        element,
        defaultPriority: priorityOf(syntax),
        tests: isChild ? tests?.map((test) => ({ ...test, kinds: test.kinds & Is.Child })) : tests,
      };
    });
  } catch (error) {
    if (error instanceof XsltError && error.code === 'XPST0003') error.code = 'XTSE0340';
    throw error;
  }
}

const NOT_IN_PATTERNS = new Map([
  ['current-group', 'XTSE1060'],
  ['current-grouping-key', 'XTSE1070'],
  ['current-merge-group', 'XTSE3470'],
  ['current-merge-key', 'XTSE3500'],
]);

/** Looks through a syntax tree, or any part of one, for the functions that a pattern cannot call. */
function checkCalls(part: object): void {
  const syntax = part as Syntax;
  if (syntax.kind === 'call' && syntax.name.uri === FN_NAMESPACE) {
    const code = NOT_IN_PATTERNS.get(syntax.name.local);
    if (code) fail(code, `${syntax.name.local}() cannot be used in a pattern`, syntax.span);
  }
  for (const inner of Object.values(part)) if (inner && typeof inner === 'object') checkCalls(inner);
}

/** Turns each `.` that comes after a slash into `self::node()`. */
function withSelfSteps(syntax: Syntax, isAfterSlash: boolean): Syntax {
  const inner = (part: Syntax): Syntax => withSelfSteps(part, isAfterSlash);
  switch (syntax.kind) {
    case 'context':
      return isAfterSlash
        ? { kind: 'step', axis: 'self', test: { is: 'node' }, predicates: [], span: syntax.span }
        : syntax;
    case 'path':
      return { ...syntax, left: inner(syntax.left), right: withSelfSteps(syntax.right, true) };
    case 'filter':
      return { ...syntax, base: inner(syntax.base) };
    case 'sequence':
      return { ...syntax, items: syntax.items.map(inner) };
    case 'union':
      return { ...syntax, operands: syntax.operands.map(inner) };
    default:
      return syntax;
  }
}

function alternatives(syntax: Syntax): Syntax[] {
  if (syntax.kind === 'sequence' && syntax.items.length === 1 && !isPredicatePattern(syntax.items[0]))
    return alternatives(syntax.items[0]);
  return syntax.kind === 'union' && !syntax.operands.some(isPredicatePattern)
    ? syntax.operands.flatMap(alternatives)
    : [syntax];
}

function isPredicatePattern(syntax: Syntax): boolean {
  return syntax.kind === 'context' || (syntax.kind === 'filter' && isPredicatePattern(syntax.base));
}

/** Checks that an expression is in the grammar of patterns (XSLT 3.0, 5.5.2). */
function checkPattern(syntax: Syntax, isLeftmost: boolean): void {
  if (syntax.kind === 'deferredError') throw syntax.error;
  if (syntax.kind === 'union') for (const operand of syntax.operands) checkPattern(operand, true);
  else if (syntax.kind === 'filter') checkPattern(syntax.base, isLeftmost);
  else if (syntax.kind === 'sequence' && syntax.items.length === 1) checkPattern(syntax.items[0], true);
  else if (syntax.kind === 'path' || syntax.kind === 'setDifference') {
    checkPattern(syntax.left, isLeftmost);
    checkPattern(syntax.right, syntax.kind !== 'path');
  } else if (!(syntax.kind === 'step' ? BACK[syntax.axis] : isLeftmost && isAnchor(syntax))) {
    fail('XTSE0340', 'this cannot be part of a pattern', syntax.span);
  }
}

export function isAnchor(syntax: Syntax): boolean {
  if (syntax.kind !== 'call') return syntax.kind === 'root' || syntax.kind === 'variable';
  const isConstant = (arg: Syntax | undefined): boolean => /^(string|number|variable)$/.test(arg?.kind ?? '');
  return (
    syntax.name.uri === FN_NAMESPACE &&
    /^(doc|id|element-with-id|key|root)$/.test(syntax.name.local) &&
    syntax.args.every(isConstant)
  );
}

function priorityOfTest({ uri, local, annotation, declarations, element }: NodeType): number {
  if (declarations) return 0.25;
  if (element) return priorityOfTest(element);
  const named = uri !== undefined && local !== undefined;
  if (annotation) return named ? 0.25 : 0;
  return named ? 0 : uri === undefined && local === undefined ? -0.5 : -0.25;
}

/** A pattern's default priority (XSLT 3.0, 6.5). */
function priorityOf(syntax: Syntax): number {
  if (isPredicatePattern(syntax)) return syntax.kind === 'context' ? -1 : 1;
  if (syntax.kind === 'setDifference') return priorityOf(syntax.left);
  if (syntax.kind === 'root') return -0.5;
  return syntax.kind === 'step' && syntax.predicates.length === 0 ? priorityOfTest(syntax.test) : 0.5;
}

export function testsOf(syntax: Syntax): NodeTest[] {
  if (syntax.kind === 'path') return testsOf(syntax.right);
  if (syntax.kind === 'setDifference') return testsOf(syntax.left);
  if (syntax.kind === 'filter') return testsOf(syntax.base);
  if (syntax.kind === 'sequence') return testsOf(syntax.items[0]);
  if (syntax.kind === 'union') return syntax.operands.flatMap(testsOf);
  if (syntax.kind === 'root') return [{ kinds: Is.Document }];
  if (syntax.kind !== 'step') return [{ kinds: Is.Node }];
  const test = nodeTestOf(syntax.test);
  const isDocumentTest = syntax.axis === 'child' && syntax.test.kind === Kind.Document;
  return [isDocumentTest ? test : { ...test, kinds: test.kinds & kindsOnAxis(syntax.axis, Is.Node) }];
}
