import * as ir from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import type { Candidate } from './keyed-tests.ts';

/** For a test that looks like a keyed one but is not, the reason to show the user. */
function nearMiss(located: Expr): string | undefined {
  const test = ir.unlocated(located);
  if (test.kind === 'boolean') return nearMiss(test.operand);
  if (test.kind === 'logical') {
    if (!test.operands.some((operand) => ir.unlocated(operand).kind === 'comparison')) return undefined;
    return test.operator === 'and'
      ? 'a test joins comparisons with "and"'
      : 'a test joins unlike comparisons with "or"';
  }
  if (test.kind !== 'comparison') return undefined;
  if (test.operator !== '=') return `a test compares with ${test.operator}, and only equality can be looked up`;
  if (test.collation) return 'the comparisons use a collation other than the codepoint one';
  return 'a test compares with something other than a string, integer or double that is known at compile time';
}

/** Why a decision's comparisons did not become one lookup. Undefined if they did, or if there are too few. */
export function whyNotSwitch(candidates: readonly Candidate[]): string | undefined {
  const reasons = candidates.map(({ branch, keyed }) => (keyed ? undefined : nearMiss(branch.test)));
  const comparing = candidates.filter(({ keyed }, i) => keyed || reasons[i]);
  const start = candidates.indexOf(comparing[0]);
  const isOneRun = comparing.every(
    ({ keyed }, i) => keyed?.family === comparing[0].keyed?.family && keyed && candidates[start + i] === comparing[i],
  );
  if (comparing.length < 2 || isOneRun) return undefined;
  const families = new Set(comparing.map(({ keyed }) => keyed?.family));
  const apart =
    families.size > 1
      ? 'the tests differ in what they compare, or in the type of their keys'
      : 'another test stands between the comparisons';
  return reasons.find((reason) => reason) ?? apart;
}
