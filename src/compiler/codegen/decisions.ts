import type { Branch, Expr, ExprOf } from '../ir/expr.ts';
import { Is, only } from '../ir/static-type.ts';
import type { Constructs, Generator } from './generator.ts';
import { negate } from './javascript.ts';
import { nameLookupCode, sharedCall, writeLookup } from './lookups.ts';
import { inForm, naturalForm, naturalValue, type Value } from './value.ts';
import type { Line } from './writer.ts';

/** V8 parses `else if` and `||` by recursion, so longer chains are written flat. */
const LONGEST_NESTED_CHAIN = 50;

type Arm = Pick<Branch, 'body' | 'written'>;

function routeDecision(decision: ExprOf<'decision'>, g: Generator, finish: (result: Expr) => void): void {
  const { branches } = decision;
  const take = ({ body, written }: Arm): void => {
    if (written && g.program.counts) g.line(`${g.counter(written)}.hits++;`);
    finish(body);
  };
  const last: Arm = { body: decision.otherwise, written: decision.fallback };
  const tests = branches.map(({ test, lookup }) => (lookup ? undefined : g.aside(() => g.condition(test))));
  if (branches.length === 0) {
    take(last);
  } else if (
    tests.length <= LONGEST_NESTED_CHAIN &&
    tests.every((test, i) => test && (i === 0 || test[1].length === 0))
  ) {
    for (const [i, [code, lines] = ['', []]] of tests.entries()) {
      g.paste(lines);
      if (i === 0) g.block(`if (${code})`, () => take(branches[i]));
      else g.continueBlock(`else if (${code})`, () => take(branches[i]));
    }
    const [, rest] = g.aside(() => take(last));
    if (rest.length > 0) g.continueBlock('else', () => g.paste(rest));
  } else {
    const label = g.name('choose');
    g.block(`${label}:`, () => {
      for (let start = 0, end = 1; start < branches.length; start = end++) {
        const test = tests[start];
        while (!test && branches[end]?.lookup === branches[start].lookup) end++;
        if (test) writeJump(g, test, () => take(branches[start]), `break ${label};`);
        else writeLookup(g, branches.slice(start, end), take, `break ${label};`);
      }
      take(last);
    });
  }
}

function routeMarked(decision: ExprOf<'decision'>, g: Generator, finish: (result: Expr) => void): void {
  const marks = decision.written && g.program.marksFor?.(decision.written);
  if (marks) g.line(marks[0]);
  routeDecision(decision, g, finish);
  if (marks) g.line(marks[1]);
}

function isAtHand({ kind }: Expr): boolean {
  return kind === 'literal' || kind === 'variable';
}

/** Compiles a choice between a parameter and its default to `a ? b : c`, if both results are literals or variables. */
function conditionalValue({ branches, otherwise, written, type }: ExprOf<'decision'>, g: Generator): Value | undefined {
  const [branch] = branches;
  if (
    written ||
    branches.length !== 1 ||
    branch.test.kind !== 'supplied' ||
    !isAtHand(branch.body) ||
    !isAtHand(otherwise)
  )
    return undefined;
  const [yes, no] = [branch.body, otherwise].map((result) => inForm(g, g.value(result), naturalForm(type)));
  return naturalValue(`(${g.condition(branch.test)} ? ${yes} : ${no})`, type);
}

/**
 * Writes `if (test) { take; leave }`. A test that needs statements gets a block of its own, so that its temporaries do
 * not stay in the stack frame.
 */
function writeJump(g: Generator, [code, lines]: [string, Line[]], take: () => void, leave: string): void {
  const write = (): void => {
    g.paste(lines);
    g.block(`if (${code})`, () => {
      take();
      g.line(leave);
    });
  };
  if (lines.length > 0) g.block('', write);
  else write();
}

function logicalCondition({ operator, operands }: ExprOf<'logical'>, g: Generator): string {
  const parts = operands.map((operand) => g.aside(() => g.condition(operand)));
  if (parts.length <= LONGEST_NESTED_CHAIN && parts.every(([, lines], i) => i === 0 || lines.length === 0)) {
    g.paste(parts[0][1]);
    return `(${parts.map(([code]) => code).join(operator === 'and' ? ' && ' : ' || ')})`;
  }
  const [result, label] = [g.declare('let', 'holds', String(operator === 'or')), g.name(operator)];
  g.block(`${label}:`, () => {
    for (const [code, lines] of parts)
      writeJump(g, [operator === 'or' ? code : negate(code), lines], () => {}, `break ${label};`);
    g.line(`${result} = ${operator === 'and'};`);
  });
  return result;
}

/** Code for decisions and boolean operators. A test compiles to jumps: a false one goes straight to the next. */
export const decisions: Constructs<'decision' | 'nameSwitch' | 'logical' | 'not' | 'boolean' | 'guarded'> = {
  decision: { value: conditionalValue, route: routeMarked },

  nameSwitch: {
    route({ subject, cases, otherwise }, g, finish) {
      const names = cases.map(({ kind, uri, local }, i) => [kind, uri, local, i + 1] as const);
      const chosen = g.pin('case', nameLookupCode(g, g.node(subject), names));
      const call = sharedCall(g, cases, chosen);
      if (call) {
        g.block(`if (${chosen} !== 0)`, () => finish(call));
        g.continueBlock('else', () => finish(otherwise));
        return;
      }
      g.block(`switch (${chosen})`, () => {
        for (const [i, { body }] of cases.entries()) g.block(`case ${i + 1}:`, () => finish(body), '} break;');
        g.block('default:', () => finish(otherwise));
      });
    },
  },

  logical: { condition: logicalCondition },

  not: { condition: ({ operand }, g) => negate(g.condition(operand)) },

  boolean: {
    condition({ operand }, g) {
      const value = g.value(operand);
      if (value.form === 'node') return value.optional ? `${value.index} >= 0` : 'true';
      const isPrimitive = operand.type.max < 2 && only(operand.type, Is.String | Is.Boolean | Is.Integer);
      return isPrimitive || value.form !== 'sequence'
        ? `Boolean(${value.code})`
        : `${g.runtime('effectiveBoolean')}(${value.code})`;
    },
  },

  guarded: {
    condition({ test }, g) {
      const result = g.declare('let', 'matches', 'false');
      g.block('try', () => g.line(`${result} = ${g.condition(test)};`));
      g.continueBlock('catch (error)', () => g.line(`${g.runtime('ignorePatternError')}(error);`));
      return result;
    },
  },
};
