import type { Span } from '../diagnostics/span.ts';
import type { SyntaxOf } from '../xpath/syntax.ts';
import * as ir from './build.ts';
import type { Branch, Expr, WrittenBranch, WrittenDecision } from './expr.ts';
import type { Scope } from './scope.ts';
import { lowerExpression } from './xpath/expression.ts';

/** A branch that has not been lowered yet. The last one of a decision has no test. */
export interface PendingBranch {
  readonly span: Span;
  readonly text?: string;
  test?(): Expr;
  body(): Expr;
}

/** Lowers a chain of tests. A branch that is known never to run is not compiled. */
export function lowerDecision(kind: WrittenDecision['kind'], span: Span, pending: readonly PendingBranch[]): Expr {
  const written = pending.map(({ span, text }): WrittenBranch => ({ span, test: text }));
  const branches: Branch[] = [];
  for (const [i, branch] of pending.entries()) {
    const test = branch.test ? ir.truth(branch.test()) : ir.bool(true);
    if (test.kind !== 'literal') branches.push({ test, body: branch.body(), written: written[i] });
    else if (test.value) return ir.decision(branches, branch.body(), { kind, span, branches: written });
  }
  return ir.empty();
}

export function lowerIfExpression({ branches, otherwise }: SyntaxOf<'if'>, scope: Scope): Expr {
  const lowered = branches.map(({ test, body }) => ({
    test: ir.truth(lowerExpression(test, scope)),
    body: lowerExpression(body, scope),
  }));
  return ir.decision(lowered, lowerExpression(otherwise, scope));
}
