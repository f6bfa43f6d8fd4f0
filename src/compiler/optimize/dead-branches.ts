import { Advice } from '../../diagnostics/codes.ts';
import { placeOf } from '../../diagnostics/span.ts';
import * as ir from '../ir/build.ts';
import type { Branch, Expr, ExprOf } from '../ir/expr.ts';
import { advise, type WrittenBranch } from '../ir/written-decision.ts';
import type { Optimizer } from './index.ts';

export function lineOf(branch: WrittenBranch | undefined): string {
  return branch ? `the branch on line ${placeOf(branch.span).line}` : 'an earlier branch';
}

/** Records that an earlier branch takes all of a branch's cases. A branch that nobody wrote gets no warning. */
export function markUnreachable(branch: WrittenBranch | undefined, reason: () => string, optimizer: Optimizer): void {
  if (!branch || branch.dead) return;
  branch.dead = { status: 'unreachable', reason: reason() };
  if (!branch.implicit)
    advise(
      optimizer.compilation.options,
      branch,
      Advice.Unreachable,
      `this branch can never run: ${branch.dead.reason}`,
    );
}

/** Drops the branches whose test is known to be false, and those after one that is known to be true. */
export function pruneBranches(decision: ExprOf<'decision'>, optimizer: Optimizer): Expr {
  const branches: Branch[] = [];
  let taken: Branch | undefined;
  const shadow = (written: WrittenBranch | undefined): void =>
    markUnreachable(written, () => `the test of ${lineOf(taken?.written)} is always true`, optimizer);
  for (const branch of decision.branches) {
    const { test, written } = branch;
    if (taken) shadow(written);
    else if (test.kind !== 'literal') branches.push(branch);
    else if (test.value) taken = branch;
    else if (written) written.dead = { status: 'pruned', reason: 'the test is known to be false at compile time' };
  }
  if (taken) shadow(decision.fallback);
  const otherwise = taken?.body ?? decision.otherwise;
  if (!decision.written) return ir.decision(branches, otherwise);
  return ir.make({ ...decision, branches, otherwise, fallback: taken ? taken.written : decision.fallback });
}
