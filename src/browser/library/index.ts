// The entry of `xslt-run/browser`.
import { parseSource } from '../../api/parse.ts';
import type * as Base from '../../api/types.ts';
import { createValidator } from '../../api/validator.ts';
import { compileExpression } from '../../api/xpath.ts';
import { plainOptions, plainRules, plainSource } from './dom-arguments.ts';
import { BROWSER } from './platform.ts';
import { compilation } from './stylesheet.ts';
import type * as Public from './types.ts';

export { type Diagnostic, type Frame, type Phase, XsltError } from '../../diagnostics/error.ts';
export type { Place } from '../../diagnostics/span.ts';
export { XSLTProcessor } from '../polyfill/xslt-processor.ts';
export type * from './types.ts';

/** Compiles a stylesheet, which can then transform any number of inputs. Throws an `XsltError`. */
export function compile(stylesheet: Public.Source, options: Public.CompileOptions = {}): Public.Stylesheet {
  return compilation(stylesheet, options).job();
}

/** Like `compile`, but the resolver may return promises. */
export async function compileAsync(
  stylesheet: Public.Source,
  { signal, ...options }: Public.CompileOptions & Public.Abortable = {},
): Promise<Public.Stylesheet> {
  const { awaiter, job } = compilation(stylesheet, options);
  return awaiter.run(job, signal);
}

/** Parses a document once, for any number of transformations and expressions. */
export function parse(source: Public.Source, options: Public.ParseOptions = {}): Public.ParsedDocument {
  return parseSource(plainSource(source, 'input'), plainOptions<Base.ParseOptions>(options), BROWSER);
}

/** Compiles an XPath 3.1 expression, which needs no stylesheet. */
export function xpath(expression: string, options: Public.XPathOptions = {}): Public.XPath {
  const { warnings, evaluate } = compileExpression(expression, plainOptions<Base.XPathOptions>(options), BROWSER);
  return {
    warnings,
    evaluate: (input, own = {}) => evaluate(plainSource(input, 'input'), plainOptions<Base.EvaluateOptions>(own)),
  };
}

/** Loads XML Schema documents and Schematron schemas, which can then validate any number of inputs. */
export function validator(
  rules: Public.Source | readonly Public.Source[],
  options: Public.ValidatorOptions = {},
): Public.Validator {
  const { warnings, validate } = createValidator(
    plainRules(rules),
    plainOptions<Base.ValidatorOptions>(options),
    BROWSER,
  );
  return {
    warnings,
    validate: (input, own = {}) => validate(plainSource(input, 'input'), plainOptions<Base.ValidateOptions>(own)),
  };
}
