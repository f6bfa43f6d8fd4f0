import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import { dialectOf } from '../dialect/dialect.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { Environment } from '../runtime/environment.ts';
import { Run } from '../runtime/run.ts';
import { settle } from '../runtime/tail-call.ts';
import type { SchemaXPath, Test, TestInput, TestSource } from '../schema/xpath.ts';
import { ANY_ANNOTATION, annotate, annotationOf } from '../schema-aware/annotations.ts';
import { Kind } from '../tree/kind.ts';
import type { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import { effectiveBoolean } from '../xdm/boolean.ts';
import { NameTable } from '../xml/names.ts';
import { BackEnd } from './back-end.ts';
import { Compilation } from './lower/compilation.ts';
import { lowerStandalone } from './lower/expressions/standalone.ts';
import { parseXPath } from './xpath/parser.ts';
import { initialSettings } from './xslt/settings.ts';

/** Gives the nodes that an assertion looks at their types (XML Schema 1.1, 3.13.4.1). */
function annotateAll({ node, types }: TestInput): void {
  types?.forEach((assessed, distance) => {
    const { tree, index } = node as XNode;
    const otherwise = tree.kind(index + distance) === Kind.Element ? ANY_ANNOTATION : undefined;
    annotate(tree, index + distance, assessed?.type ? annotationOf(assessed.type, assessed.isNil) : otherwise);
  });
}

/** A schema's expressions can reach no documents, and their default collection is empty (XML Schema 1.1, 3.13.4.2). */
function sealedEnvironment(): Environment {
  const refuse = (): never => fail('FODC0002', "a schema's expressions cannot read documents");
  const ignore = (): void => {};
  const openResult = (): never => fail(Code.Unsupported, "a schema's expressions cannot write documents");
  return {
    open: refuse,
    list: refuse,
    collection: (uri) => (uri === undefined ? [] : undefined),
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
    // A type alternative looks at an element that has no type yet.
    const schema = { isAware: hasValue };
    const statics = { ...initialSettings(baseUri, dialectOf(rules)), namespaces, defaultElementNamespace, schema };
    const syntax = parseXPath(text, span, statics);
    const compilation = new Compilation({ rules, library, warn: environment.warn, deferTypeErrors: true });
    const variables = hasValue ? ['Q{}value'] : [];
    const unit = lowerStandalone(syntax, variables, statics, compilation.noPackage, compilation);
    const packages = [{ outputs: {}, keys: {}, accumulators: {}, decimalFormats: {}, spaceRules: [] }];
    const manifest = { rules, modes: {}, templates: {}, functions: {}, packages };
    const link = new BackEnd(manifest, compilation).link(this.forest.names);
    return (input) => {
      const { context } = new Run(link, this.forest, environment, {});
      const position = input.node ? 1 : 0;
      annotateAll(input);
      return effectiveBoolean(settle(link.unit(unit.id).run(input.node, position, position, context, input.value)));
    };
  }
}
