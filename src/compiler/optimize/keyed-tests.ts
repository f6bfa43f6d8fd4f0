import * as ir from '../ir/build.ts';
import type { Branch, Expr, Lookup } from '../ir/expr.ts';
import { Is } from '../ir/static-type.ts';
import type { Fingerprints } from './fingerprint.ts';

export type Key = string | number;

/** A test that is true when one expression equals one of some constants. */
export interface KeyedTest extends Lookup {
  /** Equal for tests that can share a lookup: those with the same subject, the same rules and the same type of keys. */
  readonly family: string;
  readonly keys: readonly Key[];
}

/** A branch that can run, and what its test compares, if that could be looked up. */
export interface Candidate {
  readonly branch: Branch;
  readonly keyed: KeyedTest | undefined;
}

function keysOf(expr: Expr): Key[] | undefined {
  if (expr.kind === 'global' && expr.unit.isOpaque) return undefined;
  const constant = expr.kind === 'global' ? expr.unit.body : expr.kind === 'variable' ? expr.variable.value : expr;
  let inner = constant;
  while (inner?.kind === 'at' || (inner?.kind === 'let' && inner.value.kind === 'literal')) inner = inner.body;
  const items = inner?.kind === 'sequence' ? inner.items : inner ? [inner] : [];
  const keys = items.map((item) => (item.kind === 'literal' ? item.value : undefined));
  const type = typeof keys[0];
  return (type === 'string' || type === 'number') && keys.every((key) => typeof key === type)
    ? (keys as Key[])
    : undefined;
}

/** Recognises `E = literal`, `E eq literal`, `E = (literals)`, `self::name`, and those joined by `or`. */
export function keyedTest(located: Expr, prints: Fingerprints): KeyedTest | undefined {
  const test = ir.unlocated(located);
  const keyed = (subject: Expr, rules: Lookup['rules'], keys: Key[]): KeyedTest => {
    return {
      subject: located.kind === 'at' ? ir.at(located.span, subject) : subject,
      rules,
      keys,
      family: `${rules} ${typeof keys[0]} ${prints.of(subject)}`,
    };
  };
  if (test.kind === 'boolean')
    return test.operand.kind === 'comparison'
      ? keyedTest(
          ir.inPlace(located, () => test.operand),
          prints,
        )
      : undefined;
  if (test.kind === 'some' && test.input.type.max === 1) {
    // A value comparison of an optional operand is lowered to a `some` around the comparison itself.
    const inner = keyedTest(test.test, prints);
    return inner && inner.rules !== 'name'
      ? keyed(ir.forEach(test, inner.subject), inner.rules, [...inner.keys])
      : undefined;
  }
  if (test.kind === 'logical' && test.operator === 'or') {
    const [head, ...rest] = test.operands.map((operand) =>
      keyedTest(
        ir.inPlace(located, () => operand),
        prints,
      ),
    );
    if (!head || rest.some((each) => each?.family !== head.family)) return undefined;
    return { ...head, keys: [head, ...rest].flatMap((each) => each?.keys ?? []) };
  }
  if (test.kind === 'comparison' && test.operator === '=' && !test.collation) {
    const [left, right] = [keysOf(test.left), keysOf(test.right)];
    const keys = right ?? left;
    return keys && keyed(right ? test.left : test.right, test.rules, keys);
  }
  if (test.kind !== 'exists' || test.input.kind !== 'axis' || test.input.axis !== 'self') return undefined;
  const { origin, tests } = test.input;
  const isNamed = tests.every(
    ({ kinds, uri, local }) => kinds === Is.Element && uri !== undefined && local !== undefined,
  );
  return isNamed
    ? keyed(
        origin,
        'name',
        tests.map(({ uri, local }) => `Q{${uri}}${local}`),
      )
    : undefined;
}
