import { Advice } from '../../diagnostics/codes.ts';
import type { Span } from '../../diagnostics/span.ts';
import * as ir from '../ir/build.ts';
import { Constants } from '../ir/constant.ts';
import type { Branch, Expr } from '../ir/expr.ts';
import { Is, isOne } from '../ir/static-type.ts';
import { advise, type WrittenBranch, type WrittenDecision } from '../ir/written-decision.ts';
import type { Syntax, SyntaxOf } from '../xpath/syntax.ts';
import { lowerExpression } from './expressions/expression.ts';
import { Package } from './packages/package.ts';
import type { Scope } from './scope.ts';

/** A branch that has not been lowered yet. The last one of a decision has no test. */
export interface PendingBranch extends Pick<WrittenBranch, 'span' | 'text' | 'implicit'> {
  /** Parses the test. This is put off too, since a branch that is skipped may be written for another processor. */
  readonly parseTest?: () => Syntax;
  /** Replaces the function `isGuard`, for a test that depends on more than its own syntax, as in `xsl:switch`. */
  isGuard?(test: Syntax): boolean;
  lowerTest(test: Syntax): Expr;
  lowerBody(): Expr;
}

export function lastBranch(span: Span, lowerBody: () => Expr): PendingBranch {
  return { span, lowerTest: ir.empty, lowerBody };
}

/** The last branch, where the author wrote none. */
export function emptyBranch(span: Span): PendingBranch {
  return { ...lastBranch(span, ir.empty), implicit: true };
}

const ASKS_THE_PROCESSOR = /^(function-available|element-available|type-available|system-property)$/;

/** Whether a test is a guard: one that asks what the processor can do, or may do so through a variable. */
export function isGuard(test: Syntax): boolean {
  switch (test.kind) {
    case 'variable':
      return true;
    case 'call':
      return ASKS_THE_PROCESSOR.test(test.name.local) || test.args.some((arg) => arg && isGuard(arg));
    case 'logical':
      return test.operands.some(isGuard);
    case 'sequence':
      return test.items.some(isGuard);
    case 'generalComparison':
    case 'valueComparison':
      return isGuard(test.left) || isGuard(test.right);
    default:
      return false;
  }
}

/** The value of a guard, if it is known at compile time. What a guard rules out is never compiled. */
function guardValue(test: Expr, scope: Scope): boolean | undefined {
  return new Constants(scope.surroundings).of(test)?.value as boolean | undefined;
}

function constantByMistake(syntax: Syntax, value: Expr): string | undefined {
  if (syntax.kind === 'string' && isOne(value.type, Is.String)) {
    return `the test is the string '${syntax.value}', which is always ${syntax.value !== ''}; leave out the inner quotes, or write true() or false()`;
  }
  if (syntax.kind !== 'variable' || !isOne(value.type, Is.Document)) return undefined;
  const name = `$${syntax.name.local}`;
  return `${name} is a tree, which is true even when it is empty; test string(${name}), or compare it with a value`;
}

function isInLibrary({ source }: Span, { surroundings }: Scope): boolean {
  if (!(surroundings instanceof Package)) return false;
  return source.uri !== surroundings.compilation.packages[0].stylesheet.root.span.source.uri;
}

export function lowerDecision(
  head: Omit<WrittenDecision, 'branches'>,
  pending: readonly PendingBranch[],
  scope: Scope,
): Expr {
  const written: WrittenBranch[] = [];
  const branches: Branch[] = [];
  let last: Branch | undefined;
  for (const branch of pending) {
    const syntax = last ? undefined : branch.parseTest?.();
    const own: WrittenBranch = {
      span: branch.span,
      text: branch.text,
      implicit: branch.implicit,
      isInLibrary: isInLibrary(branch.span, scope),
      test: syntax,
      warnings: [],
    };
    written.push(own);
    if (last) {
      own.dead = { status: 'unreachable', reason: 'an earlier test is always true on this processor' };
      continue;
    }
    const value = syntax ? branch.lowerTest(syntax) : ir.bool(true);
    const mistake = syntax && constantByMistake(syntax, value);
    if (mistake) advise(scope.surroundings, own, Advice.ConstantTest, mistake);
    const test = ir.truth(value);
    const known = !syntax || ((branch.isGuard ?? isGuard)(syntax) ? guardValue(test, scope) : undefined);
    if (known === false) own.dead = { status: 'pruned', reason: 'the test is known to be false at compile time' };
    else if (known) last = { test, body: branch.lowerBody(), written: own };
    else branches.push({ test, body: branch.lowerBody(), written: own });
  }
  const { body: otherwise, written: fallback } = last as Branch;
  return ir.make({ kind: 'decision', branches, otherwise, fallback, written: { ...head, branches: written } });
}

/**
 * Lowers `and` or `or`. The operands after a guard that decides the outcome are not compiled, as
 * `function-available('v:f') and v:f()` needs.
 */
export function lowerLogical({ operator, operands }: SyntaxOf<'logical'>, scope: Scope): Expr {
  const tests: Expr[] = [];
  for (const operand of operands) {
    const test = ir.truth(lowerExpression(operand, scope));
    if (isGuard(operand) && guardValue(test, scope) === (operator === 'or')) return ir.bool(operator === 'or');
    tests.push(test);
  }
  return ir.logical(operator, tests);
}
