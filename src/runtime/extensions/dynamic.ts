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

/** What an expression that is given as text can see: all that the call itself can. */
interface CallSite {
  readonly context: Context;
  readonly site: StaticSite;
  readonly locals: ByName<Sequence>;
}

function compile({ context, site, locals }: CallSite, text: string): CompiledExpression {
  return context.run.link.libraries.compiler().expression(text, site, Object.keys(locals), 'stylesheet');
}

/** EXSLT gives an empty node-set for an expression that is not valid. */
function compileOrWarn(call: CallSite, text: string): CompiledExpression {
  try {
    return text === '' ? () => null : compile(call, text);
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    call.context.run.environment.warn(warning(error.code, `"${text}" cannot be evaluated: ${error.message}`));
    return () => null;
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
  return compileOrWarn(call, text)(item, position, size, call.context, ...Object.values(call.locals));
}

/** `saxon:expression`. A stored expression is its text, once that is known to be valid. */
export function storeExpression(call: CallSite, text: string): string {
  try {
    compile(call, text);
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    if (error.code === 'XPST0003') fail(error.code, `"${text}" is not an expression: ${error.message}`);
  }
  return text;
}

/** `dyn:map`. */
export function mapByText(call: CallSite, nodes: readonly XNode[], text: string): readonly XNode[] {
  const expression = compileOrWarn(call, text);
  const { context, locals } = call;
  const results = inDocumentOrder(nodes).flatMap((node, i, { length }) =>
    toArray(expression(node, i + 1, length, context, ...Object.values(locals))),
  );
  const values = results.filter((item) => !(item instanceof XNode));
  return inDocumentOrder(results.filter((item) => item instanceof XNode).concat(wrapped(context.run, values)));
}

/** Each value as an `exsl:boolean`, `exsl:number` or `exsl:string` element. */
function wrapped(run: Run, values: readonly Item[]): XNode[] {
  const capture = run.captures.document({ baseUri: undefined });
  const scope = NamespaceScope.INITIAL.bind('exsl', COMMON);
  for (const value of values) {
    const local = typeof value === 'boolean' ? 'boolean' : isNumeric(value) ? 'number' : 'string';
    capture.startElement(run.forest.names.intern('exsl', COMMON, local), scope);
    capture.text(value === false ? '' : run.dialect.string(value));
    capture.endElement();
  }
  return capture.close().children();
}
