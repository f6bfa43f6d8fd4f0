import { during } from '../diagnostics/error.ts';
import { plainSource, type Span } from '../diagnostics/span.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { Statics, Surroundings } from '../ir/scope.ts';
import { lowerStandalone } from '../ir/xpath/standalone.ts';
import { Compilation } from '../ir/xslt/compilation.ts';
import type { Environment } from '../runtime/environment.ts';
import type { ByName, PackageManifest } from '../runtime/program.ts';
import { Run } from '../runtime/run.ts';
import { settle } from '../runtime/tail-call.ts';
import type { Forest } from '../tree/tree.ts';
import type { Rules } from '../xdm/dialect.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import { parseXPath } from '../xpath/parser.ts';
import { initialSettings } from '../xslt/settings.ts';
import { linkProgram } from './link.ts';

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
  const {
    environment,
    forest,
    rules = '3.0',
    item = null,
    variables = {},
    decimalFormats = {},
    library = new FunctionLibrary(),
  } = settings;
  const { span = { source: plainSource('expression', text), offset: 0, from: 0, to: text.length } } = settings;
  const statics = { ...initialSettings(undefined, rules), ...settings.statics };
  const { warn } = environment;
  const compilation = new Compilation({ rules, library, warn });
  const surroundings: Surroundings = {
    ...compilation.options,
    packageIndex: 0,
    globalVariable: () => undefined,
    userFunction: () => undefined,
    globalNames: () => [],
  };
  const unit = during('compile', () =>
    lowerStandalone(parseXPath(text, span, statics), Object.keys(variables), statics, surroundings, compilation),
  );
  const packages = [{ outputs: {}, keys: {}, decimalFormats, spaceRules: [] }];
  const link = linkProgram({ rules, modes: {}, templates: {}, packages }, compilation, forest.names);
  const run = new Run(link, forest, environment, {});
  const position = item === null ? 0 : 1;
  return during('transform', () =>
    settle(link.unit(unit.id).run(item, position, position, run.context, ...Object.values(variables))),
  );
}
