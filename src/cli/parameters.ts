import type { XPathSettings } from '../compiler/evaluate-xpath.ts';
import { XsltError } from '../diagnostics/error.ts';
import { plainSource } from '../diagnostics/span.ts';
import { expandName } from '../driver/names.ts';
import type { ByName } from '../runtime/program.ts';
import { Untyped } from '../xdm/atomic.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { type Arguments, splitAssignment } from './arguments.ts';

export interface ParameterContext extends Pick<XPathSettings, 'environment' | 'forest' | 'rules' | 'statics'> {
  /** The input document, which is only read ahead of the run if an expression needs it. */
  readonly input?: () => Item | undefined;
}

export interface Parameter {
  readonly text: string;
  readonly isExpression: boolean;
}

/** The parameters of a command line by their expanded names. The last value of a name counts. */
export function parametersOf(args: Arguments, namespaces: () => NamespaceScope): Map<string, Parameter> {
  const parameters = new Map<string, Parameter>();
  for (const { name: option, values } of args.given) {
    if (option !== 'text-param' && option !== 'stringparam' && option !== 'param') continue;
    const [name, text] = option === 'text-param' ? splitAssignment(values[0]) : values;
    parameters.set(
      expandName(name, (prefix) => namespaces().lookup(prefix)),
      { text, isExpression: option === 'param' },
    );
  }
  return parameters;
}

/** The values, each worked out when first read: the compiler reads only those of static parameters. */
export function parameterValues(parameters: Map<string, Parameter>, context: () => ParameterContext): ByName<Sequence> {
  const values = {};
  for (const [name, { text, isExpression }] of parameters) {
    const get = (): Sequence => {
      if (isExpression) return evaluateOption(`--param ${name.replace('Q{}', '')}`, text, context());
      return context().rules === '3.0' ? new Untyped(text) : text;
    };
    Object.defineProperty(values, name, { get, enumerable: true });
  }
  return values;
}

/** As in xsltproc, an expression may use the input document as its context. */
export function evaluateOption(option: string, text: string, context: ParameterContext): Sequence {
  const { evaluateXPath }: typeof import('../compiler/index.ts') = require('../compiler/index.ts');
  const span = { source: plainSource(option, text), offset: 0, from: 0, to: text.length };
  try {
    return evaluateXPath(text, { ...context, span });
  } catch (thrown) {
    if (!(thrown instanceof XsltError)) throw thrown;
    const item = thrown.code === 'XPDY0002' ? context.input?.() : undefined;
    if (item !== undefined) return evaluateXPath(text, { ...context, span, item });
    thrown.phase = 'transform';
    throw thrown.note('the value is an XPath expression; for text, use -p NAME=TEXT');
  }
}
