import { isEmpty } from '../ir/build.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { Is, only } from '../ir/static-type.ts';
import type { Constructs, Generator } from './generator.ts';
import { literal, negate } from './javascript.ts';

/** V8 parses `else if` and `||` by recursion, so longer chains are written flat. */
const LONGEST_NESTED_CHAIN = 50;

function routeChain({ branches, otherwise }: ExprOf<'decision'>, g: Generator, finish: (result: Expr) => void): void {
  if (branches.length === 0) {
    finish(otherwise);
    return;
  }
  const tests = branches.map(({ test }) => g.aside(() => g.condition(test)));
  if (tests.length <= LONGEST_NESTED_CHAIN && tests.every(([, lines], i) => i === 0 || lines.length === 0)) {
    g.paste(tests[0][1]);
    g.block(`if (${tests[0][0]})`, () => finish(branches[0].body));
    for (let i = 1; i < tests.length; i++) g.continueBlock(`else if (${tests[i][0]})`, () => finish(branches[i].body));
    const [, rest] = g.aside(() => finish(otherwise));
    if (rest.length > 0 || !isEmpty(otherwise)) g.continueBlock('else', () => g.paste(rest));
    return;
  }
  const label = g.name('choose');
  g.block(`${label}:`, () => {
    for (const [i, [code, lines]] of tests.entries()) {
      // Each test has a block of its own, so that its temporaries do not all take room in the stack frame.
      const branch = (): void => {
        g.paste(lines);
        g.block(`if (${code})`, () => {
          finish(branches[i].body);
          g.line(`break ${label};`);
        });
      };
      if (lines.length > 0) g.block('', branch);
      else branch();
    }
    finish(otherwise);
  });
}

function logicalCondition({ operator, operands }: ExprOf<'logical'>, g: Generator): string {
  const parts = operands.map((operand) => g.aside(() => g.condition(operand)));
  if (parts.length <= LONGEST_NESTED_CHAIN && parts.every(([, lines], i) => i === 0 || lines.length === 0)) {
    g.paste(parts[0][1]);
    return `(${parts.map(([code]) => code).join(operator === 'and' ? ' && ' : ' || ')})`;
  }
  const [result, label] = [g.declare('let', 'holds', String(operator === 'or')), g.name(operator)];
  g.block(`${label}:`, () => {
    for (const [code, lines] of parts) {
      const operand = (): void => {
        g.paste(lines);
        g.line(`if (${operator === 'or' ? code : negate(code)}) break ${label};`);
      };
      if (lines.length > 0) g.block('', operand);
      else operand();
    }
    g.line(`${result} = ${operator === 'and'};`);
  });
  return result;
}

/** A test compiles to jumps: a false one goes straight to the next. */
export const decisions: Constructs<'decision' | 'nameSwitch' | 'logical' | 'not' | 'boolean' | 'guarded'> = {
  decision: { route: routeChain },

  nameSwitch: {
    route({ subject, cases, otherwise }, g, finish) {
      const { tree, index } = g.node(subject);
      const table = g.constant(
        'cases',
        `link.tagTable(${literal(cases.map(({ kind, uri, local }) => [kind, uri, local]))})`,
      );
      const tag = g.pin('tag', `${tree}.tag[${index}]`);
      g.block(`switch (${tag} < ${table}.length ? ${table}[${tag}] : 0)`, () => {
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
