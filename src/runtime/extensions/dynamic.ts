import { Code } from '../../diagnostics/codes.ts';
import { fail, warning, XsltError } from '../../diagnostics/error.ts';
import { XNode } from '../../tree/node.ts';
import { inDocumentOrder } from '../../tree/order.ts';
import { isNumeric } from '../../xdm/numeric.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { NamespaceScope } from '../../xml/namespaces.ts';
import type { CompiledExpression } from '../compiler.ts';
import type { Context } from '../context.ts';
import type { ByName, StaticSite } from '../program.ts';
import type { Run } from '../run.ts';

const COMMON = 'http://exslt.org/common';
const DEEPEST = 3000;

/**
 * The context of a call that evaluates text as an expression. That expression sees all that the call itself can see.
 */
interface CallSite {
  readonly context: Context;
  readonly site: StaticSite;
  readonly locals: ByName<Sequence>;
}

/** Keeps count of the evaluations that are in progress, one inside another. */
class Nesting {
  depth = 0;
}

function compile({ context, site, locals }: CallSite, text: string): CompiledExpression {
  return context.run.link.libraries.compiler().expression(text, site, Object.keys(locals), 'stylesheet');
}

/** EXSLT gives an empty node-set for an expression that is not valid. */
function compileOrWarn(call: CallSite, text: string): CompiledExpression {
  try {
    return text === '' ? () => null : compile(call, text);
  } catch (error) {
    if (!(error instanceof XsltError) || error.code === Code.NotInModule) throw error;
    call.context.run.environment.warn(warning(error.code, `"${text}" cannot be evaluated: ${error.message}`));
    return () => null;
  }
}

/**
 * Whether the error only gives a warning: a type error or an unknown function. An unknown variable is fatal, as in
 * xsltproc.
 */
function isForgiven({ code }: XsltError, { dialect }: Run): boolean {
  return dialect.forgivesEvaluatedExpressions && /^(XPTY|XPST0017|XTDE1425)/.test(code);
}

/**
 * An expression that keeps evaluating itself is stopped at a depth limit, and gives a warning and an empty node-set.
 */
function evaluate(
  call: CallSite,
  expression: CompiledExpression,
  item: Item | null,
  position: number,
  size: number,
): Sequence {
  const { context, locals } = call;
  const nesting = context.run.state(Nesting);
  if (nesting.depth === DEEPEST) {
    context.run.environment.warn(warning(Code.EndlessRecursion, `dynamic evaluation is nested ${DEEPEST} deep`));
    return null;
  }
  nesting.depth++;
  try {
    return expression(item, position, size, context, ...Object.values(locals));
  } catch (error) {
    if (!(error instanceof XsltError && isForgiven(error, context.run))) throw error;
    context.run.environment.warn(warning(error.code, `an expression cannot be evaluated: ${error.message}`));
    return null;
  } finally {
    nesting.depth--;
  }
}

/** `dyn:evaluate`. */
export function evaluateText(
  call: CallSite,
  text: string,
  item: Item | null,
  position: number,
  size: number,
): Sequence {
  return evaluate(call, compileOrWarn(call, text), item, position, size);
}

/** Saxon 9's `saxon:evaluate`, for which an expression that is not valid is an error. */
export function evaluateOrFail(
  call: CallSite,
  text: string,
  item: Item | null,
  position: number,
  size: number,
): Sequence {
  const { context, locals } = call;
  const expression = context.run.attempt(() => compile(call, text));
  if (expression instanceof XsltError) fail(expression.code, `cannot evaluate "${text}": ${expression.message}`);
  return expression(item, position, size, context, ...Object.values(locals));
}

/** `saxon:expression`. A stored expression is represented by its text, so this only checks the syntax. */
export function storeExpression(call: CallSite, text: string): string {
  try {
    compile(call, text);
  } catch (error) {
    if (!(error instanceof XsltError) || error.code === Code.NotInModule) throw error;
    if (error.code === 'XPST0003') fail(error.code, `"${text}" is not an expression: ${error.message}`);
  }
  return text;
}

/** `dyn:map`. */
export function mapByText(call: CallSite, nodes: readonly XNode[], text: string): readonly XNode[] {
  const expression = compileOrWarn(call, text);
  const results = inDocumentOrder(nodes).flatMap((node, i, { length }) =>
    toArray(evaluate(call, expression, node, i + 1, length)),
  );
  const values = results.filter((item) => !(item instanceof XNode));
  return inDocumentOrder(results.filter((item) => item instanceof XNode).concat(wrapped(call.context.run, values)));
}

/** Each value as an `exsl:boolean`, `exsl:number` or `exsl:string` element. */
function wrapped(run: Run, values: readonly Item[]): XNode[] {
  const capture = run.captures.document({ baseUri: undefined });
  const scope = NamespaceScope.INITIAL.bind('exsl', COMMON);
  for (const value of values) {
    const local = typeof value === 'boolean' ? 'boolean' : isNumeric(value) ? 'number' : 'string';
    capture.startElement(run.forest.names.intern('exsl', COMMON, local), scope);
    capture.text(value === false ? '' : run.conversions.string(value));
    capture.endElement();
  }
  return capture.close().children();
}
