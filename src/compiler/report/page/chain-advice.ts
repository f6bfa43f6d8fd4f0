import type { Branch, Expr, ExprOf } from '../../ir/expr.ts';
import { contains } from '../../ir/walk.ts';
import type { WrittenBranch } from '../../ir/written-decision.ts';
import { Fingerprints } from '../../optimize/fingerprint.ts';
import { type KeyedTest, keyedTest } from '../../optimize/keyed-tests.ts';
import type { Syntax } from '../../xpath/syntax.ts';
import type { Places } from '../places.ts';
import { isConstant, partText } from '../source-text.ts';
import type { ChainAdvice } from './data.ts';

/** A chain with fewer tests and lookups than this would gain little as a switch. */
const LONG_CHAIN = 4;

/** One `subject = key` in a test. */
interface Equality {
  readonly subject: string;
  readonly key: Syntax;
}

/** A test that is still made at run time. */
interface Test {
  readonly written: WrittenBranch;
  readonly compiled: Expr;
  readonly syntax: Syntax;
  readonly line: number;
  readonly keyed: KeyedTest | undefined;
  readonly equalities: readonly Equality[];
}

function bare(syntax: Syntax): Syntax {
  return syntax.kind === 'sequence' && syntax.items.length === 1 ? bare(syntax.items[0]) : syntax;
}

function listed(syntax: Syntax): Syntax[] {
  return syntax.kind === 'sequence' ? syntax.items.flatMap(listed) : [syntax];
}

function equalitiesIn(given: Syntax, written: WrittenBranch): Equality[] {
  const syntax = bare(given);
  if (syntax.kind === 'logical') return syntax.operands.flatMap((operand) => equalitiesIn(operand, written));
  if (syntax.kind !== 'generalComparison' && syntax.kind !== 'valueComparison') return [];
  if (syntax.operator !== '=' && syntax.operator !== 'eq') return [];
  const [subject, key] = isConstant(syntax.left) ? [syntax.right, syntax.left] : [syntax.left, syntax.right];
  return [{ subject: partText(written, subject), key }];
}

/** The expression that the most tests compare, if more than one test does. */
function commonSubject(tests: readonly Test[]): string | undefined {
  const counts = new Map<string, number>();
  for (const { equalities } of tests) {
    for (const subject of new Set(equalities.map((each) => each.subject))) {
      counts.set(subject, (counts.get(subject) ?? 0) + 1);
    }
  }
  const [[subject, count] = ['', 0]] = [...counts].sort(([, a], [, b]) => b - a);
  return count > 1 ? subject : undefined;
}

/** For a test that compares the subject, but cannot be looked up. */
function adviceForTest(
  { written, compiled, syntax, line, equalities }: Test,
  subject: string,
): ChainAdvice | undefined {
  const keys = equalities.filter((each) => each.subject === subject).map(({ key }) => bare(key));
  const computed = keys.find((key) => !isConstant(key));
  if (computed) {
    const text = partText(written, computed);
    const reason = `line ${line} compares ${subject} with ${text}, which is not known until the stylesheet runs`;
    const rewrite = `if ${text} never changes, make it an xsl:variable that selects a literal, or a static parameter`;
    const isGlobal = contains(compiled, (part) => part.kind === 'global' && part.unit.label === text);
    return isGlobal ? { reason, rewrite } : { reason };
  }
  if (syntax.kind === 'logical' && syntax.operator === 'and') {
    return {
      reason: `line ${line} joins a comparison of ${subject} to another test with "and"`,
      rewrite: `branch on ${subject} alone, once for each value, and choose by the other tests inside those branches`,
    };
  }
  if (syntax.kind === 'logical') {
    return {
      reason: `line ${line} joins a comparison of ${subject} to a different test with "or"`,
      rewrite: `give the part that does not compare ${subject} a branch of its own, before or after the comparisons`,
    };
  }
  const decimal = keys.find((key) => key.kind === 'number' && key.type === 'decimal');
  const text = decimal && partText(written, decimal);
  return text
    ? { reason: `the key ${text} on line ${line} is an xs:decimal`, rewrite: `write the keys as doubles: ${text}e0` }
    : undefined;
}

function adviceForSubject(tests: readonly Test[], subject: string): ChainAdvice | undefined {
  const comparing = tests.filter(({ equalities }) => equalities.some((each) => each.subject === subject));
  if (2 * comparing.length < tests.length) {
    return { reason: `only ${comparing.length} of the ${tests.length} tests compare ${subject}` };
  }
  const odd = comparing.find(({ keyed }) => !keyed);
  if (odd) return adviceForTest(odd, subject);
  if (new Set(comparing.map(({ keyed }) => typeof keyed?.keys[0])).size > 1) {
    return {
      reason: `${subject} is compared with both strings and numbers`,
      rewrite: 'write the keys all as strings, or all as numbers',
    };
  }
  if (comparing.some(({ keyed }) => keyed?.family !== comparing[0].keyed?.family)) return undefined;
  const start = tests.indexOf(comparing[0]);
  const between = tests.slice(start, start + comparing.length).find((test, i) => test !== comparing[i]);
  if (!between) return { reason: `the tests of ${subject} are one lookup, and the others test something else` };
  return {
    reason: `the test on line ${between.line} stands between the comparisons of ${subject}`,
    rewrite: 'if their order does not matter, move that branch before or after all the comparisons',
  };
}

/** Tests that are all `starts-with()` of one string, with prefixes of one length. */
function adviceForPrefixes(tests: readonly Test[]): ChainAdvice | undefined {
  const calls = tests.flatMap(({ syntax, written }) => {
    const [text, prefix, collation] = syntax.kind === 'call' && syntax.name.local === 'starts-with' ? syntax.args : [];
    if (!text || prefix?.kind !== 'string' || collation) return [];
    return {
      start: `substring(${partText(written, text)}, 1, ${[...prefix.value].length})`,
      key: partText(written, prefix),
    };
  });
  if (calls.length < tests.length || calls.some(({ start }) => start !== calls[0].start)) return undefined;
  return {
    reason: 'the tests call starts-with(), and only equality can be looked up',
    rewrite: `the prefixes have one length, so write each test like ${calls[0].start} = ${calls[0].key}`,
  };
}

function stepsOf(branches: readonly Branch[]): number {
  return branches.filter(({ lookup }, i) => !lookup || lookup !== branches[i - 1]?.lookup).length;
}

/** Why a long chain is not a switch, and how to make it one. Undefined for a decision that is not a long chain. */
export function adviceFor({ branches, written }: ExprOf<'decision'>, places: Places): ChainAdvice | undefined {
  if (stepsOf(branches) < LONG_CHAIN) return undefined;
  const prints = new Fingerprints();
  const tests = branches.flatMap(({ test, written: own }): Test | [] => {
    if (!own?.test) return [];
    const { line } = places.of(own.span);
    const subject = written?.selector;
    const equalities = subject ? listed(own.test).map((key) => ({ subject, key })) : equalitiesIn(own.test, own);
    return { written: own, compiled: test, syntax: bare(own.test), line, keyed: keyedTest(test, prints), equalities };
  });
  const subject = commonSubject(tests);
  const advice = subject === undefined ? adviceForPrefixes(tests) : adviceForSubject(tests, subject);
  const differ = subject === undefined && tests.some(({ equalities }) => equalities.length > 0);
  const found = differ ? undefined : written?.notSwitch;
  return advice ?? { reason: found ?? 'no two tests compare the same expression with constants' };
}
