import { TURNS_PER_LOOK } from '../../runtime/tail-chain.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { mayFail } from '../ir/facts.ts';
import { contains } from '../ir/walk.ts';
import type { Constructs, Generator } from './generator.ts';
import { literal, property, propertyKey, quote } from './javascript.ts';
import { naturalValue, sequenceValue } from './value.ts';

function argumentCodes(args: readonly Expr[], g: Generator): string[] {
  const codes = args.map((arg) => g.boxed(arg));
  while (codes.at(-1) === 'undefined') codes.pop();
  return codes;
}

function callCode({ callee, args }: ExprOf<'call'>, g: Generator): string {
  const codes = argumentCodes(args, g);
  if (callee.from === 'method') return `${codes[0]}${property(callee.name)}(${codes.slice(1).join(', ')})`;
  if (callee.from === 'runtime') return `${g.runtime(callee.name)}(${codes.join(', ')})`;
  return `${g.constant(callee.name, `link.implementation(${quote(callee.name)})`)}(${codes.join(', ')})`;
}

function invocation({ unit, args }: ExprOf<'invoke'>, g: Generator): { cell: string; codes: string[] } {
  const codes = argumentCodes(args, g);
  return { cell: g.cell(unit), codes: unit.pushes ? [g.out, ...codes] : codes };
}

/**
 * A call that also runs any `TailCall` that the callee returns. Only a call of the unit itself can leave that out:
 * another callee's code may have been cached by an earlier run, which decided otherwise whether it bounces.
 */
function settledCall(expr: ExprOf<'invoke'>, g: Generator): string {
  const { cell, codes } = invocation(expr, g);
  const call = `${cell}.run(${codes.join(', ')})`;
  if (expr.unit === g.unit && !g.program.bounces(g.unit)) return call;
  return expr.unit.pushes ? `${call}?.settle()` : `${g.runtime('settle')}(${call})`;
}

/** Writes a call that is the last thing its unit does, so that a chain of them needs no stack. */
export function tailCall(expr: ExprOf<'invoke'>, g: Generator): void {
  if (expr.unit === g.unit) {
    const codes = expr.args.map((arg) => g.pin('argument', g.boxed(arg)));
    for (const [i, name] of g.parameterNames.entries()) g.line(`${name} = ${codes[i] ?? 'undefined'};`);
    const check = `${g.runtime('checkProgress')}(${g.run}, ${g.self}, calls, progress, [${codes.join(', ')}])`;
    g.line(`if (++calls % ${TURNS_PER_LOOK} === 0) progress = ${check};`);
    g.line('continue again;');
    g.loops = true;
  } else if (!g.program.bounces(g.unit) || !g.program.bounces(expr.unit)) {
    g.line(`return ${settledCall(expr, g)};`);
  } else {
    const { cell, codes } = invocation(expr, g);
    if (g.unit.label === undefined) {
      g.line(`return ${cell}.run(${codes.join(', ')});`);
      return;
    }
    const args = codes.map((code) => g.pin('argument', code)).join(', ');
    g.line(
      `if (${g.runtime('enterTail')}(${g.run})) return ${g.runtime('leaveTail')}(${g.run}, ${cell}.run(${args}));`,
    );
    g.line(`return new ${g.runtime('TailCall')}(${g.run}, ${g.self}, at, ${cell}, [${args}]);`);
  }
}

export const calls: Constructs<
  'call' | 'invoke' | 'lambda' | 'data' | 'constant' | 'ambient' | 'record' | 'field' | 'supplied'
> = {
  call: {
    value(expr, g) {
      if (expr.type.max > 0) return naturalValue(callCode(expr, g), expr.type);
      g.line(`${callCode(expr, g)};`);
      return sequenceValue('null', true);
    },
    push: (expr, g) => (expr.type.pushes ? g.line(`${callCode(expr, g)};`) : g.pushItems(expr)),
  },

  invoke: {
    value: (expr, g) => sequenceValue(settledCall(expr, g), expr.type.min === 0),
    push(expr, g, tail) {
      if (!expr.unit.pushes) g.pushItems(expr);
      else if (tail) tailCall(expr, g);
      else g.line(`${settledCall(expr, g)};`);
    },
  },

  lambda: {
    value({ parameters, body, pushes }, g) {
      const names = parameters.map((parameter) => {
        const name = g.name(parameter.name);
        g.bind(parameter, sequenceValue(name, parameter.type.min === 0));
        return name;
      });
      const [name, out] = [g.name('lambda'), g.name('out')];
      const write = (): void => {
        g.step();
        if (pushes) g.writingTo(out, () => g.push(body));
        else g.route(body, (result) => g.line(`return ${g.boxed(result)};`));
      };
      const isLocated = contains(body, (part) => part.kind === 'at') && mayFail(body);
      const writeLocated = (): void => {
        g.line('let at = -1;');
        g.block('try', write);
        g.continueBlock('catch (error)', () => g.line(`throw link.place(error, ${g.self}, at);`));
      };
      // In parentheses, V8 compiles a function with its parent. Otherwise it parses it again for each enclosing
      // function.
      g.block(
        `const ${name} = (function (${(pushes ? [out, ...names] : names).join(', ')})`,
        isLocated ? writeLocated : write,
        '});',
      );
      return sequenceValue(name);
    },
  },

  data: {
    value: ({ value }, g) => sequenceValue(typeof value === 'object' && value ? g.data('data', value) : literal(value)),
  },

  constant: {
    value({ via, name, args, hint, unshared, type }, g) {
      const codes = args.map(literal);
      const code =
        via === 'link' ? `link.${name}(${codes.join(', ')})` : `runtime.${name}(${['link', ...codes].join(', ')})`;
      return sequenceValue(unshared ? g.unsharedConstant(hint, code) : g.constant(hint, code), type.min === 0);
    },
  },

  ambient: { value: ({ name }, g) => sequenceValue(name === 'output' ? g.out : g[name]) },

  record: {
    value({ keys, values }, g) {
      const codes = values.map((value) => g.boxed(value));
      return sequenceValue(
        keys ? `({${keys.map((key, i) => `${propertyKey(key)}: ${codes[i]}`).join(', ')}})` : `[${codes.join(', ')}]`,
      );
    },
  },

  field: {
    value({ record, key, type }, g) {
      // Every context of a transformation has the same run.
      if (key === 'run') return sequenceValue(g.run);
      const code = g.boxed(record);
      return sequenceValue(`${code}${property(key, code !== 'run')}`, type.min === 0);
    },
  },

  supplied: { condition: ({ operand }, g) => `${g.boxed(operand)} !== undefined` },
};
