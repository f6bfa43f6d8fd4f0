import { NODE } from './api/node-platform.ts';
import { compileOnWorker, compileStylesheet } from './api/stylesheet.ts';
import type {
  Abortable,
  CompileOptions,
  Document,
  ParseOptions,
  RuleSources,
  Source,
  Stylesheet,
  Validator,
  ValidatorOptions,
  XPath,
  XPathOptions,
} from './api/types.ts';

export type * from './api/types.ts';
export { type Diagnostic, type Frame, type Phase, XsltError } from './diagnostics/error.ts';
export type { Place } from './diagnostics/span.ts';

/** Compiles a stylesheet, which can then transform any number of inputs. Throws an `XsltError`. */
export function compile(stylesheet: Source, options: CompileOptions = {}): Stylesheet {
  return compileStylesheet(stylesheet, options, NODE);
}

/** The same on another thread, awaiting the promises of the resolver. */
export function compileAsync(stylesheet: Source, options: CompileOptions & Abortable = {}): Promise<Stylesheet> {
  return compileOnWorker(stylesheet, options, NODE);
}

/** Parses a document once, for any number of transformations and expressions. */
export function parse(source: Source, options: ParseOptions = {}): Document {
  const { parseSource }: typeof import('./api/parse.ts') = require('./api/parse.ts');
  return parseSource(source, options, NODE);
}

/** Compiles an XPath 3.1 expression, which needs no stylesheet. */
export function xpath(expression: string, options: XPathOptions = {}): XPath {
  const { compileExpression }: typeof import('./api/xpath.ts') = require('./api/xpath.ts');
  return compileExpression(expression, options, NODE);
}

/** Loads XML Schema documents and Schematron schemas, which can then validate any number of inputs. */
export function validator(rules: RuleSources, options: ValidatorOptions = {}): Validator {
  const { createValidator }: typeof import('./api/validator.ts') = require('./api/validator.ts');
  return createValidator(rules, options, NODE);
}
