import type { Environment } from '../runtime/environment.ts';
import { Run } from '../runtime/run.ts';
import type { Invocation } from '../runtime/settings.ts';
import { runTransformation } from '../runtime/transformation.ts';
import { Forest } from '../tree/tree.ts';
import { withImplicitTimezone } from '../xdm/implicit-timezone.ts';
import { count, first, type Item, type Sequence } from '../xdm/sequence.ts';
import type { Resource } from '../xml/events.ts';
import { spelt } from '../xml/uri.ts';
import type { Client } from './client.ts';
import type { CompiledStylesheet } from './compiled-stylesheet.ts';
import { environmentOf } from './environment.ts';
import { inFormat } from './input-format.ts';
import { expandName } from './names.ts';
import { NamespaceHint } from './namespace-hint.ts';
import { type ArgumentContext, byName, evaluateArgument } from './parameters.ts';
import { isParsedDocument, type ParsedDocument } from './parsed-document.ts';
import type { TransformRequest } from './requests.ts';
import { openInput, RunInputs } from './run-inputs.ts';

/** What a run needs of a stylesheet. A module that `--compile` wrote provides this too. */
export type Runnable = Pick<CompiledStylesheet, 'link' | 'client' | 'namespaces' | 'readerFor'> &
  Partial<Pick<CompiledStylesheet, 'rules' | 'uri' | 'documentParser'>>;

function entryPoint(request: TransformRequest, context: ArgumentContext): Partial<Invocation> {
  const { initialTemplate, initialMode, initialFunction } = request;
  const expand = (name: string): string =>
    name.startsWith('#') ? name : expandName(name, (prefix) => context.namespaces().lookup(prefix));
  const selection = request.context && evaluateArgument(request.context, context);
  return {
    selection,
    globalItem: selection === undefined || count(selection) !== 1 ? undefined : (first(selection) as Item),
    initialTemplate: initialTemplate ? expand(initialTemplate) : undefined,
    initialMode: initialMode ? expand(initialMode) : undefined,
    initialFunction: initialFunction && {
      name: expand(initialFunction.name),
      args: initialFunction.args.map((argument) => evaluateArgument(argument, context)),
    },
  };
}

function withResultFormat(
  environment: Environment,
  request: TransformRequest,
): [Environment, Invocation['serialization']] {
  if (request.to === undefined) return [environment, request.serialization];
  const { givingJson, FOR_JSON }: typeof import('./json-result.ts') = require('./json-result.ts');
  return [givingJson(environment), { ...request.serialization, ...FOR_JSON }];
}

/** An input that has been validated carries its types, unless the stylesheet is one of XSLT 1.0, which has none. */
function withTypes(input: Resource | ParsedDocument | undefined, { rules, link }: Runnable): typeof input {
  if (!input || !rules || !link.libraries.schema) return input;
  return rules.typed(input, !link.program.manifest.packages[0].stripsAnnotations);
}

function runOnce(stylesheet: Runnable, request: TransformRequest, client: Client): void {
  const reader = stylesheet.readerFor(client);
  const settings = { ...request, parse: stylesheet.documentParser?.() };
  const [environment, serialization] = withResultFormat(environmentOf(reader, settings), request);
  const hint = new NamespaceHint();
  const opened = stylesheet.rules ? stylesheet.rules.admit(request, reader) : openInput(request.input, reader);
  const resource = opened && !isParsedDocument(opened) ? inFormat(hint.watch(opened), request, environment) : undefined;
  try {
    const { link } = stylesheet;
    const parameters: Record<string, Sequence> = {};
    const run = new Run(link, new Forest(link.names), environment, parameters);
    const inputs = new RunInputs(run, withTypes(resource ?? opened, stylesheet));
    const context = inputs.argumentContext(stylesheet.namespaces);
    for (const [name, argument] of byName(request.parameters, stylesheet.namespaces)) {
      parameters[name] = evaluateArgument(argument, { ...context, earlier: parameters, stylesheetUri: stylesheet.uri });
    }
    const entry = entryPoint(request, context);
    const { stream } = request;
    const baseOutputUri = spelt(request.baseOutputUri, run.dialect);
    const onStreaming = client.onStreaming;
    runTransformation(run, {
      ...entry,
      environment,
      source: inputs.handOver(),
      serialization,
      baseOutputUri,
      stream,
      onStreaming,
    });
    const warning = hint.warning(link, client.files);
    if (warning) client.warn(warning);
  } finally {
    resource?.source.close?.();
  }
}

/** Runs one transformation on this thread. All that it gives goes to the client. */
export function transform(stylesheet: Runnable, request: TransformRequest, client: Client): void {
  // An extension function may run the same stylesheet again.
  const outer = stylesheet.client;
  stylesheet.client = client;
  try {
    withImplicitTimezone(request.timezone, () => runOnce(stylesheet, request, client));
  } finally {
    stylesheet.client = outer;
  }
}
