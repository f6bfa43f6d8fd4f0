import { Advice } from '../../diagnostics/codes.ts';
import * as ir from '../ir/build.ts';
import type { Branch, Expr, ExprOf, Lookup } from '../ir/expr.ts';
import { mapChildren } from '../ir/walk.ts';
import { advise } from '../ir/written-decision.ts';
import { lineOf, markUnreachable } from './dead-branches.ts';
import { Fingerprints } from './fingerprint.ts';
import type { Optimizer } from './index.ts';
import { type Candidate, type Key, keyedTest } from './keyed-tests.ts';
import { whyNotSwitch } from './why-not-switch.ts';

/** Turns each run of branches that compare one expression with constants into one evaluation and one lookup. */
export function findSwitches(expr: Expr, optimizer: Optimizer): Expr {
  const rewritten = mapChildren(expr, (child) => findSwitches(child, optimizer));
  if (rewritten.kind !== 'decision' || rewritten.branches.length === 0) return rewritten;
  const candidates = reachable(rewritten, optimizer);
  const branches: Branch[] = [];
  for (let start = 0, end = 1; start < candidates.length; start = end++) {
    const { keyed } = candidates[start];
    while (keyed && candidates[end]?.keyed?.family === keyed.family) end++;
    const run = candidates.slice(start, end);
    const lookup: Lookup | undefined = keyed && (run.length > 1 || keyed.keys.length > 1) ? keyed : undefined;
    for (const each of run) branches.push(lookup ? { ...each.branch, lookup, keys: each.keyed?.keys } : each.branch);
  }
  if (rewritten.written && branches.length > 1 && branches.some(({ lookup }) => !lookup)) {
    rewritten.written.notSwitch = whyNotSwitch(candidates);
  }
  return ir.make({ ...rewritten, branches });
}

/** The branches that can run, without the keys that an earlier branch takes. */
function reachable({ branches }: ExprOf<'decision'>, optimizer: Optimizer): Candidate[] {
  const prints = new Fingerprints();
  const takenBy = new Map<string, Branch>();
  const candidates: Candidate[] = [];
  for (const branch of branches) {
    const { written, test } = branch;
    const found = keyedTest(test, prints);
    const isPure = (found || branches.length > 1) && !optimizer.facts.acts(test);
    const keyed = isPure ? found : undefined;
    const caseOf = (key: Key): string => `${keyed?.family} ${key}`;
    const cases = keyed ? keyed.keys.map(caseOf) : isPure ? [prints.of(test)] : [];
    const earlier = cases.map((each) => takenBy.get(each));
    if (cases.length > 0 && !earlier.includes(undefined)) {
      markUnreachable(written, () => `${lineOf(earlier[0]?.written)} takes all its cases`, optimizer);
      continue;
    }
    for (const [i, rival] of earlier.entries()) {
      if (!rival) takenBy.set(cases[i], branch);
      else if (written) {
        const message = `the key ${JSON.stringify(keyed?.keys[i])} never leads here: ${lineOf(rival.written)} takes it`;
        advise(optimizer.compilation.options, written, Advice.Unreachable, message);
      }
    }
    candidates.push({
      branch,
      keyed: keyed && { ...keyed, keys: [...new Set(keyed.keys.filter((_, i) => !earlier[i]))] },
    });
  }
  return candidates;
}
