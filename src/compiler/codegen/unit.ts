import type { Expr, Unit } from '../ir/expr.ts';
import { contains } from '../ir/walk.ts';
import { axes } from './axes.ts';
import { bindings } from './bindings.ts';
import { calls, tailCall } from './calls.ts';
import { conversions } from './conversions.ts';
import { decisions } from './decisions.ts';
import { deferrableVariables } from './deferred-errors.ts';
import { type Constructs, Generator, type ProgramFacts } from './generator.ts';
import { instructions } from './instructions.ts';
import { loops } from './loops.ts';
import { operators } from './operators.ts';
import { sequenceValue } from './value.ts';

const CONSTRUCTS: Constructs = {
  ...bindings,
  ...loops,
  ...axes,
  ...decisions,
  ...operators,
  ...conversions,
  ...calls,
  ...instructions,
};

/** The JavaScript for one unit: the body of a function of `runtime` and `link` that returns the unit's function. */
export function generateUnit(unit: Unit, body: Expr, program: ProgramFacts): string {
  const g = new Generator(
    CONSTRUCTS,
    program,
    unit,
    program.dialect.defersVariables ? deferrableVariables(body) : new Set(),
  );
  const names = unit.parameters.map(({ name, type }, i) => {
    const identifier = g.name(name);
    g.bind(unit.parameters[i], sequenceValue(identifier, type.min === 0));
    g.parameterNames.push(`next_${identifier}`);
    return identifier;
  });
  const counter = unit.label && unit.span && (program.counts || program.profiles) ? g.counter(unit.span) : undefined;
  const [, statements] = g.aside(() => {
    if (counter) g.line(`${counter}.hits++;`);
    // Deep recursion can fill the memory, so a unit that calls others checks it.
    if (unit.label !== undefined && contains(body, ({ kind }) => kind === 'invoke')) g.step();
    if (unit.pushes) g.push(body, true);
    else g.route(body, (result) => giveBack(result, g));
  });
  const writeBody = (): void => {
    if (!g.loops) {
      g.paste(statements);
      return;
    }
    // Each turn of the loop copies the parameters to constants, since a closure made in one turn may outlive it.
    g.block('again: for (let calls = 0, progress; ; )', () => {
      g.paste([`const ${names.map((name) => `${name} = next_${name}`).join(', ')};`, ...statements, 'return;']);
    });
  };
  const given = g.loops ? g.parameterNames : names;
  const parameters = unit.pushes ? ['out', ...given] : given;
  // The parentheses tell V8 to compile the function at once, instead of parsing it twice.
  const head = `return (function ${g.tellingName(unit.label ?? 'unit')}(${parameters.join(', ')})`;
  const writeGuardedBody = (): void => {
    g.line(`let at = ${unit.span ? program.addSite(unit.span) : -1};`);
    if (g.usesRun) g.line(`const { run } = ${given[unit.parameters.indexOf(unit.context)]};`);
    const caller = counter && program.profiles && g.declare('const', 'caller', `link.switchClock(${counter})`);
    g.block('try', writeBody);
    g.continueBlock('catch (error)', () => g.line(`throw link.locate(error, ${g.self}, at);`));
    if (caller) g.continueBlock('finally', () => g.line(`link.switchClock(${caller});`));
  };
  g.block(head, writeGuardedBody, '});');
  return g.finish();
}

function giveBack(result: Expr, g: Generator): void {
  if (result.kind === 'invoke' && !result.unit.pushes) tailCall(result, g);
  else g.line(`return ${g.boxed(result)};`);
}
