import type { XPathSettings } from '../compiler/evaluate-xpath.ts';
import { XsltError } from '../diagnostics/error.ts';
import { plainSource } from '../diagnostics/span.ts';
import type { ByName } from '../runtime/program.ts';
import { Double, Untyped } from '../xdm/atomic.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { literalValue } from './literals.ts';
import { expandName } from './names.ts';
import type { Argument, ParameterList } from './requests.ts';
import { type Conversion, toSequence } from './values.ts';

/** What evaluating an argument needs, whether for a compilation or for a run. */
export interface ArgumentContext extends Conversion, Pick<XPathSettings, 'environment' | 'forest' | 'documents'> {
  /** The namespaces of the stylesheet's outermost element. */
  namespaces(): NamespaceScope;
  /** The input document, which is only read ahead of the run if an expression needs it. */
  readonly input?: () => Item | undefined;
  /** The parameters that have their values already. */
  readonly earlier?: ByName<Sequence>;
  readonly stylesheetUri?: string;
}

/** The parameters by their expanded names. */
export function byName(parameters: ParameterList, namespaces: () => NamespaceScope): Map<string, Argument> {
  const namespaceOf = (prefix: string): string => namespaces().lookup(prefix);
  return new Map(parameters.map(([name, argument]) => [expandName(name, namespaceOf), argument]));
}

/** The parameters as an object that evaluates each when it is read. The compiler reads only the static ones. */
export function lazyValues(parameters: Map<string, Argument>, context: ArgumentContext): ByName<Sequence> {
  const values = {};
  for (const [name, argument] of parameters) {
    Object.defineProperty(values, name, { get: () => evaluateArgument(argument, context), enumerable: true });
  }
  return values;
}

export function evaluateArgument(argument: Argument, context: ArgumentContext): Sequence {
  if ('value' in argument) return toSequence(argument.value, context);
  if ('expression' in argument) return evaluateExpression(argument.expression, argument.label, context);
  return context.dialect.hasXPath1Values ? argument.text : new Untyped(argument.text);
}

/** As in xsltproc, an expression may use the input document as its context. */
export function evaluateExpression(text: string, label: string, context: ArgumentContext): Sequence {
  const literal = literalValue(text);
  if (typeof literal === 'number') return context.dialect.hasXPath1Values ? new Double(literal) : literal;
  if (literal !== undefined) return literal;
  const { evaluateXPath }: typeof import('../compiler/index.ts') = require('../compiler/index.ts');
  const { environment, forest, documents, dialect } = context;
  const baseUri = (dialect.basesParametersOnStylesheet && context.stylesheetUri) || environment.workingUri;
  const settings: XPathSettings = {
    environment,
    forest,
    documents,
    rules: dialect.rules,
    variables: dialect.takesUndeclaredParameters ? context.earlier : undefined,
    statics: { namespaces: context.namespaces(), baseUri },
    span: { source: plainSource(label, text), offset: 0, from: 0, to: text.length },
  };
  try {
    return evaluateXPath(text, settings);
  } catch (thrown) {
    if (!(thrown instanceof XsltError)) throw thrown;
    const item = thrown.code === 'XPDY0002' ? context.input?.() : undefined;
    if (item !== undefined) return evaluateXPath(text, { ...settings, item });
    thrown.phase = 'transform';
    throw thrown.note('the value is an XPath expression; for text, use -p NAME=TEXT');
  }
}
