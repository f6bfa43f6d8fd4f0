import * as ir from '../../ir/build.ts';
import { argumentsOf } from '../../ir/call.ts';
import type { Expr, NodeTest, Variable } from '../../ir/expr.ts';
import { passedVariable } from '../../ir/facts.ts';
import { Is } from '../../ir/static-type.ts';
import { contains } from '../../ir/walk.ts';

/** What is known of a node whose children have not been read yet. */
export interface OpenNode {
  /** 0 for the document and 1 for its element. Depths from 3 on are not told apart. */
  readonly depth: number;
  /** The node passes one of these tests, and its parent one of `parentTests`. */
  readonly tests: readonly NodeTest[];
  readonly parentTests: readonly NodeTest[];
}

export const OPEN_DOCUMENT: OpenNode = { depth: 0, tests: [{ kinds: Is.Document }], parentTests: [] };

/** The tests that a node passes if it passes one of each list. */
export function both(some: readonly NodeTest[], others: readonly NodeTest[]): NodeTest[] {
  const agree = (a?: string, b?: string): boolean => a === undefined || b === undefined || a === b;
  return some.flatMap((a) =>
    others
      .filter((b) => a.kinds & b.kinds && agree(a.uri, b.uri) && agree(a.local, b.local))
      .map((b) => ({ kinds: a.kinds & b.kinds, uri: a.uri ?? b.uri, local: a.local ?? b.local })),
  );
}

export function childOf(parent: OpenNode, tests: readonly NodeTest[]): OpenNode {
  const parentTests = both(parent.tests, [{ kinds: Is.Parent }]);
  return { depth: Math.min(parent.depth + 1, 3), tests, parentTests };
}

/** Whether what is known of a node's name, and its parent's, makes a pattern's test false. */
export function rulesOut(located: Expr, node: Variable, { tests, parentTests }: Omit<OpenNode, 'depth'>): boolean {
  const test = ir.unlocated(located);
  const known = { tests, parentTests };
  if (test.kind === 'guarded') return rulesOut(test.test, node, known);
  if (test.kind === 'logical' && test.operator === 'and')
    return test.operands.some((each) => rulesOut(each, node, known));
  if (test.kind === 'isNode') return passedVariable(test.operand) === node && both(test.tests, tests).length === 0;
  const asked = argumentsOf(test, 'hasMembers') ?? argumentsOf(test, 'isAtomicItem');
  if (asked) return passedVariable(asked[0]) === node;
  if (test.kind !== 'some' || test.input.kind !== 'axis' || test.input.axis !== 'parent') return false;
  return (
    passedVariable(test.input.origin) === node &&
    rulesOut(test.test, test.item, { tests: parentTests, parentTests: [{ kinds: Is.Parent }] })
  );
}

/** Whether a rule's patterns ask for the document as a parent, as `/orders` does. */
export function asksForDocument(rules: Expr): boolean {
  return contains(rules, (part) => part.kind === 'isNode' && part.tests.every(({ kinds }) => kinds === Is.Document));
}

/** The test of a node's kind or name that a condition begins with, and whether that is all of the condition. */
export function leadingNodeTest(
  located: Expr,
): { node: Variable; tests: readonly NodeTest[]; isAll: boolean } | undefined {
  const plain = ir.unlocated(located);
  if (plain.kind === 'guarded') return leadingNodeTest(plain.test);
  const test = plain.kind === 'logical' && plain.operator === 'and' ? plain.operands[0] : plain;
  const node = test.kind === 'isNode' ? passedVariable(test.operand) : undefined;
  return test.kind === 'isNode' && node ? { node, tests: test.tests, isAll: test === plain } : undefined;
}

/** What a node can still pass once it has failed some tests. */
export function without(possible: readonly NodeTest[], failed: readonly NodeTest[]): NodeTest[] {
  const covers = (a: NodeTest, b: NodeTest): boolean => (a.uri ?? b.uri) === b.uri && (a.local ?? b.local) === b.local;
  return possible
    .map((test) => ({
      ...test,
      kinds: failed.reduce((kinds, each) => (covers(each, test) ? kinds & ~each.kinds : kinds), test.kinds),
    }))
    .filter(({ kinds }) => kinds !== 0);
}
