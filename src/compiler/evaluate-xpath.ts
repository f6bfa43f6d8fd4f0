import { during } from '../diagnostics/error.ts';
import { plainSource, type Span } from '../diagnostics/span.ts';
import { dialectOf } from '../dialect/dialect.ts';
import type { Rules } from '../dialect/rules.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { Environment } from '../runtime/environment.ts';
import type { ByName, PackageManifest } from '../runtime/program.ts';
import { Run } from '../runtime/run.ts';
import { settle } from '../runtime/tail-call.ts';
import type { Forest } from '../tree/tree.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import { linkProgram } from './back-end.ts';
import { Compilation } from './lower/compilation.ts';
import { lowerStandalone } from './lower/expressions/standalone.ts';
import type { Statics } from './lower/scope.ts';
import { parseXPath } from './xpath/parser.ts';
import type { Syntax } from './xpath/syntax.ts';
import { initialSettings } from './xslt/settings.ts';

export interface XPathSettings {
  readonly environment: Environment;
  readonly forest: Forest;
  readonly rules?: Rules;
  readonly statics?: Partial<Statics>;
  readonly item?: Item;
  readonly variables?: ByName<Sequence>;
  readonly decimalFormats?: PackageManifest['decimalFormats'];
  /** Where the expression is written, if in a file. */
  readonly span?: Span;
  /** One to share, when many expressions are evaluated. */
  readonly library?: FunctionLibrary;
}

/** Compiles and evaluates an expression that belongs to no stylesheet, such as a `--param`. */
export function evaluateXPath(text: string, settings: XPathSettings): Sequence {
  const { span = { source: plainSource('expression', text), offset: 0, from: 0, to: text.length } } = settings;
  const statics = { ...initialSettings(undefined, dialectOf(settings.rules ?? '3.0')), ...settings.statics };
  const prepared = during('compile', () => prepare(parseXPath(text, span, statics), statics, settings));
  return during('transform', prepared);
}

/** Evaluates a static expression of a stylesheet. */
export function evaluateSyntax(syntax: Syntax, statics: Statics, settings: XPathSettings): Sequence {
  return prepare(syntax, statics, settings)();
}

function prepare(syntax: Syntax, statics: Statics, settings: XPathSettings): () => Sequence {
  const { environment, forest, rules = '3.0', item = null, variables = {}, decimalFormats = {} } = settings;
  const { library = new FunctionLibrary() } = settings;
  const compilation = new Compilation({ rules, library, warn: environment.warn });
  const unit = lowerStandalone(syntax, Object.keys(variables), statics, compilation.noPackage, compilation);
  const packages = [{ outputs: {}, keys: {}, accumulators: {}, decimalFormats, spaceRules: [] }];
  const link = linkProgram({ rules, modes: {}, templates: {}, functions: {}, packages }, compilation, forest.names);
  const { context } = new Run(link, forest, environment, {});
  const position = item === null ? 0 : 1;
  return () => settle(link.unit(unit.id).run(item, position, position, context, ...Object.values(variables)));
}
