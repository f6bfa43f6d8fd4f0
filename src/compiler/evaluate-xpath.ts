import { during } from '../diagnostics/error.ts';
import { plainSource, type Span } from '../diagnostics/span.ts';
import { dialectOf } from '../dialect/dialect.ts';
import type { Rules } from '../dialect/rules.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { Documents } from '../runtime/documents.ts';
import type { Environment } from '../runtime/environment.ts';
import type { Link } from '../runtime/link.ts';
import type { ByName, PackageManifest } from '../runtime/program.ts';
import { Run } from '../runtime/run.ts';
import { settle } from '../runtime/tail-call.ts';
import type { ImportedSchema } from '../schema-aware/imported-schema.ts';
import type { Forest } from '../tree/tree.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import type { Resource } from '../xml/events.ts';
import { BackEnd } from './back-end.ts';
import { Compilation } from './lower/compilation.ts';
import { lowerStandalone } from './lower/expressions/standalone.ts';
import type { Statics } from './lower/scope.ts';
import { schemaContext, schemaFor } from './schema-for.ts';
import { parseXPath } from './xpath/parser.ts';
import type { Syntax } from './xpath/syntax.ts';
import { initialSettings } from './xslt/settings.ts';

export interface XPathSettings {
  readonly environment: Environment;
  readonly forest: Forest;
  /** The documents of another run, for an expression that must find the same nodes as that run does. */
  readonly documents?: Documents;
  readonly rules?: Rules;
  readonly statics?: Partial<Statics>;
  readonly item?: Item;
  readonly variables?: ByName<Sequence>;
  readonly decimalFormats?: PackageManifest['decimalFormats'];
  /** Where the expression is written, if in a file. */
  readonly span?: Span;
  /** The documents of a schema. With this, even if empty, the expression is schema-aware. */
  readonly schemas?: readonly Resource[];
  /** A function library to share between many evaluations. */
  readonly library?: FunctionLibrary;
}

/** A compiled expression that belongs to no stylesheet. `values` are those of its variables, in their order. */
export type StandaloneExpression = (
  settings: Pick<XPathSettings, 'environment' | 'forest' | 'documents' | 'item'>,
  values: readonly Sequence[],
) => Sequence;

/** `variables` are `Q{uri}local` names. The result can be evaluated in any forest that has the settings' name table. */
export function compileXPath(
  text: string,
  variables: readonly string[],
  settings: XPathSettings,
): StandaloneExpression {
  const { span = { source: plainSource('expression', text), offset: 0, from: 0, to: text.length } } = settings;
  const dialect = dialectOf(settings.rules ?? '3.0');
  const statics = {
    ...initialSettings(undefined, dialect),
    ...settings.statics,
    schema: schemaContext(settings, dialect),
  };
  return during('compile', () => {
    const schema = schemaFor(undefined, statics.schema, settings);
    return compileSyntax(parseXPath(text, span, statics), variables, statics, settings, schema);
  });
}

/** Compiles and evaluates an expression that belongs to no stylesheet, such as a `--param`. */
export function evaluateXPath(text: string, settings: XPathSettings): Sequence {
  const { variables = {} } = settings;
  const expression = compileXPath(text, Object.keys(variables), settings);
  return during('transform', () => expression(settings, Object.values(variables)));
}

/** Evaluates a static expression of a stylesheet. */
export function evaluateSyntax(syntax: Syntax, statics: Statics, settings: XPathSettings): Sequence {
  const { variables = {} } = settings;
  return compileSyntax(syntax, Object.keys(variables), statics, settings)(settings, Object.values(variables));
}

/** A run of no stylesheet, in which to read the documents that an expression is then evaluated on. */
export function emptyRun(settings: XPathSettings): Run {
  return new Run(linkAlone(compilationFor(settings), settings), settings.forest, settings.environment, {});
}

function compilationFor(
  { environment, rules = '3.0', library = new FunctionLibrary() }: XPathSettings,
  schema?: ImportedSchema,
): Compilation {
  return new Compilation({ rules, library, schema, warn: environment.warn });
}

function linkAlone(compilation: Compilation, { forest, rules = '3.0', decimalFormats = {} }: XPathSettings): Link {
  const packages = [{ outputs: {}, keys: {}, accumulators: {}, decimalFormats, spaceRules: [] }];
  return new BackEnd({ rules, modes: {}, templates: {}, functions: {}, packages }, compilation).link(forest.names);
}

function compileSyntax(
  syntax: Syntax,
  variables: readonly string[],
  statics: Statics,
  settings: XPathSettings,
  schema?: ImportedSchema,
): StandaloneExpression {
  const compilation = compilationFor(settings, schema);
  const unit = lowerStandalone(syntax, variables, statics, compilation.noPackage, compilation);
  const link = linkAlone(compilation, settings);
  return ({ environment, forest, documents, item = null }, values) => {
    const run = new Run(link, forest, environment, {});
    if (documents) run.share(Documents, documents);
    const position = item === null ? 0 : 1;
    return settle(link.unit(unit.id).run(item, position, position, run.context, ...values));
  };
}
