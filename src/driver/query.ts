import { compileXPath, emptyRun, type StandaloneExpression } from '../compiler/evaluate-xpath.ts';
import { parseXPath } from '../compiler/xpath/parser.ts';
import { initialSettings } from '../compiler/xslt/settings.ts';
import { during, XsltError } from '../diagnostics/error.ts';
import { plainSource, type Span } from '../diagnostics/span.ts';
import { type Dialect, dialectOf } from '../dialect/dialect.ts';
import { FUNCTION_PREFIXES } from '../functions/prefixes.ts';
import type { Environment } from '../runtime/environment.ts';
import type { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import { withImplicitTimezone } from '../xdm/implicit-timezone.ts';
import type { Sequence } from '../xdm/sequence.ts';
import { MOST_ADDED_NAMES, NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import type { Client } from './client.ts';
import { environmentOf } from './environment.ts';
import { inFormat } from './input-format.ts';
import { byName, evaluateArgument } from './parameters.ts';
import { isParsedDocument } from './parsed-document.ts';
import { Reader } from './reader.ts';
import type { QueryRequest, RunRequest } from './requests.ts';
import { openInput, openSchemas, RunInputs } from './run-inputs.ts';
import type { RuleSet } from './validation/rule-set.ts';

/** The prefixes that need no declaration. The input and the user can bind them to other URIs. */
const USUAL_PREFIXES = ['xs', 'fn', 'map', 'array', 'math'].map(
  (prefix) => [prefix, FUNCTION_PREFIXES[prefix]] as const,
);
const MOST_COMPILED = 100;

/** An XPath expression with no stylesheet. It is compiled once for each set of prefixes and variables that it meets. */
export class Query {
  readonly #dialect: Dialect;
  readonly #span: Span;
  readonly #compiled = new Map<string, StandaloneExpression>();
  #names = new NameTable();

  /**
   * Throws for a syntax error. Names are checked later, since the input, the parameters and a schema may declare them.
   */
  constructor(
    private readonly request: QueryRequest,
    private readonly ruleSet?: RuleSet,
  ) {
    const { expression, label, rules = '3.0' } = request;
    this.#dialect = dialectOf(rules);
    this.#span = { source: plainSource(label, expression), offset: 0, from: 0, to: expression.length };
    try {
      const statics = { ...initialSettings(undefined, this.#dialect), namespaces: this.#namespaces(undefined) };
      during('compile', () => parseXPath(expression, this.#span, statics));
    } catch (thrown) {
      const later = request.schemas || ruleSet ? /^(XPST0081|XPST0008|XPST0051|XQST0052)$/ : /^XPST0081$/;
      if (!(thrown instanceof XsltError) || !later.test(thrown.code)) throw thrown;
    }
  }

  evaluate(request: RunRequest, client: Client): Sequence {
    return withImplicitTimezone(request.timezone, () => this.#evaluate(request, client));
  }

  #evaluate(request: RunRequest, client: Client): Sequence {
    if (this.#names.byId.length > MOST_ADDED_NAMES || this.#compiled.size > MOST_COMPILED) this.#startAfresh();
    const reader = new Reader(client);
    const environment = environmentOf(reader, request);
    const run = emptyRun({ environment, forest: new Forest(this.#names), rules: this.#dialect.rules });
    const opened = this.ruleSet ? this.ruleSet.admit(request, reader) : openInput(request.input, reader);
    const input = opened && !isParsedDocument(opened) ? inFormat(opened, request, environment) : opened;
    const inputs = new RunInputs(run, input && this.ruleSet ? this.ruleSet.typed(input, true) : input);
    const item = inputs.document();
    const namespaces = this.#namespaces(item);
    const context = inputs.argumentContext(() => namespaces);
    const parameters = byName(request.parameters, context.namespaces);
    const values = [...parameters.values()].map((argument) => evaluateArgument(argument, context));
    const expression = this.#compile(namespaces, [...parameters.keys()], environment, reader);
    return during('transform', () => expression({ ...context, item }, values));
  }

  /** As in a stylesheet, the input's default namespace does not apply to the names in the expression. */
  #namespaces(document: XNode | undefined): NamespaceScope {
    const root = document?.elements()[0];
    const declared =
      root?.tree
        .scope(root.index)
        .bindings()
        .filter(([prefix]) => prefix !== '') ?? [];
    return NamespaceScope.of([...USUAL_PREFIXES, ...declared, ...this.request.namespaces]);
  }

  #compile(
    namespaces: NamespaceScope,
    variables: string[],
    environment: Environment,
    reader: Reader,
  ): StandaloneExpression {
    const baseUri = environment.workingUri;
    const key = JSON.stringify([namespaces.bindings(), variables, baseUri]);
    const compiled =
      this.#compiled.get(key) ??
      compileXPath(this.request.expression, variables, {
        environment,
        forest: new Forest(this.#names),
        rules: this.#dialect.rules,
        statics: { namespaces, baseUri, defaultElementNamespace: namespaces.defaultUri },
        span: this.#span,
        schemas: openSchemas(this.request.schemas, this.ruleSet, reader),
      });
    this.#compiled.set(key, compiled);
    return compiled;
  }

  #startAfresh(): void {
    this.#names = new NameTable();
    this.#compiled.clear();
  }
}
