/**
 * A variable is evaluated where it is declared, but under 3.0 rules its error waits until it is read (XSLT 3.0, 2.14).
 * Stylesheets written for lazy processors rely on that, as in a cast whose uses are guarded by `castable as`.
 */
import type { Expr, ExprOf, Variable } from '../ir/expr.ts';
import { freeVariables, mayFail } from '../ir/facts.ts';
import { contains, visit } from '../ir/walk.ts';
import type { Generator } from './generator.ts';
import { nodeValue } from './value.ts';

/**
 * The variables whose errors may be deferred. Those that a lambda or a pattern's test reads are left out, since an
 * `xsl:try` or a pattern would catch an error that was raised outside it.
 */
export function deferrableVariables(body: Expr): Set<Variable> {
  const read = new Set<Variable>();
  const catchers: Expr[] = [];
  visit(body, (part) => {
    if (part.kind === 'variable' && part.variable.isWritten) read.add(part.variable);
    else if (part.kind === 'lambda' || part.kind === 'guarded') catchers.push(part);
  });
  for (const catcher of catchers) for (const variable of freeVariables(catcher)) read.delete(variable);
  return read;
}

/** Whether an expression pulls streamed input. Its error cannot wait, since a stream cannot resume in mid-record. */
function streams(expr: Expr): boolean {
  return expr.kind === 'axis' ? Boolean(expr.streamed) : expr.kind === 'invoke' && expr.unit.derived === 'streamed';
}

export function defersError({ variable, value }: ExprOf<'let'>, g: Generator): boolean {
  if (!g.deferrable.has(variable) || contains(value, streams)) return false;
  return mayFail(value) || contains(value, (part) => part.kind === 'variable' && g.failures.has(part.variable));
}

export function bindDeferringError({ variable, value }: ExprOf<'let'>, g: Generator): void {
  const [computed, lines] = g.aside(() => g.value(value));
  const codes = computed.form === 'node' ? [computed.tree, computed.index] : [computed.code];
  const names = codes.map(() => g.declare('let', variable.name, computed.form === 'double' ? '0' : undefined));
  const failure = g.declare('let', 'failure');
  const depth = g.declare('const', 'depth', `${g.run}.tailDepth`);
  g.block('try', () => g.paste([...lines, ...names.map((name, i) => `${name} = ${codes[i]};`)]));
  g.continueBlock('catch (error)', () =>
    g.line(`${failure} = ${g.runtime('deferError')}(${g.run}, link.place(error, ${g.self}, at), ${depth});`),
  );
  const [first, second] = names;
  g.bind(
    variable,
    computed.form === 'node' ? nodeValue(first, second, computed.optional) : { ...computed, code: first },
  );
  g.failures.set(variable, failure);
}

export function raiseDeferredError(variable: Variable, g: Generator): void {
  const failure = g.failures.get(variable);
  if (failure) g.line(`if (${failure} !== undefined) throw ${failure};`);
}
