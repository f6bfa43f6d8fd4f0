import { Code, fail } from '../diagnostics/error.ts';
import { dialectOf } from '../dialect/dialect.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { Environment } from '../runtime/environment.ts';
import { Run } from '../runtime/run.ts';
import { settle } from '../runtime/tail-call.ts';
import type { SchemaXPath, Test, TestInput, TestSource } from '../schema/xpath.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import { atomizeAll } from '../xdm/atomize.ts';
import { effectiveBoolean } from '../xdm/boolean.ts';
import { Closure } from '../xdm/function-item.ts';
import { type Sequence, toArray } from '../xdm/sequence.ts';
import { ANY_SEQUENCE } from '../xdm/sequence-type.ts';
import { expanded, NameTable } from '../xml/names.ts';
import { BackEnd } from './back-end.ts';
import { Compilation } from './lower/compilation.ts';
import { ATOMIZER, withExplicitAtomization } from './lower/expressions/explicit-atomization.ts';
import { lowerStandalone } from './lower/expressions/standalone.ts';
import { parseXPath } from './xpath/parser.ts';
import { initialSettings } from './xslt/settings.ts';

const SIGNATURE = { parameters: [ANY_SEQUENCE], result: ANY_SEQUENCE };

/** A schema's expressions can reach no documents (XML Schema 1.1, 3.13.4.2). */
function sealedEnvironment(): Environment {
  const refuse = (): never => fail('FODC0002', "a schema's expressions cannot read documents");
  const ignore = (): void => {};
  const openResult = (): never => fail(Code.Unsupported, "a schema's expressions cannot write documents");
  return {
    open: refuse,
    list: refuse,
    openResult,
    message: ignore,
    trace: ignore,
    warn: ignore,
    variables: {},
    now: Date.now(),
  };
}

/** Compiles the assertions and type alternatives of one schema. */
export class SchemaExpressions implements SchemaXPath {
  readonly #library = new FunctionLibrary('XPath');
  readonly #environment = sealedEnvironment();

  constructor(readonly forest = new Forest(new NameTable())) {}

  compile({ text, span, hasValue, baseUri, namespaces, defaultElementNamespace }: TestSource): Test {
    const [rules, library, environment] = ['3.0' as const, this.#library, this.#environment];
    const statics = { ...initialSettings(baseUri, dialectOf(rules)), namespaces, defaultElementNamespace };
    const written = parseXPath(text, span, statics);
    const compilation = new Compilation({ rules, library, warn: environment.warn, deferTypeErrors: true });
    const [syntax, variables] = hasValue
      ? [withExplicitAtomization(written, library), [expanded(ATOMIZER), 'Q{}value']]
      : [written, []];
    const unit = lowerStandalone(syntax, variables, statics, compilation.noPackage, compilation);
    const packages = [{ outputs: {}, keys: {}, accumulators: {}, decimalFormats: {}, spaceRules: [] }];
    const manifest = { rules, modes: {}, templates: {}, functions: {}, packages };
    const link = new BackEnd(manifest, compilation).link(this.forest.names);
    return (input) => {
      const { context } = new Run(link, this.forest, environment, {});
      const position = input.node ? 1 : 0;
      const atomizer = new Closure(null, SIGNATURE, (items) => atomize(items, input));
      return effectiveBoolean(
        settle(link.unit(unit.id).run(input.node, position, position, context, atomizer, input.value)),
      );
    };
  }
}

function atomize(items: Sequence, { typedValue }: TestInput): Sequence {
  return toArray(items).flatMap((item) => (item instanceof XNode && typedValue?.(item)) || atomizeAll(item));
}
