import { during, XsltError } from '../diagnostics/error.ts';
import { runEnvironment } from '../driver/environment.ts';
import { inFormat, withIncludes } from '../driver/input-format.ts';
import { expandName } from '../driver/names.ts';
import { uriOf } from '../host/paths.ts';
import type { Destination, Environment } from '../runtime/environment.ts';
import { WORTH_STREAMING } from '../runtime/principal-source.ts';
import type { Invocation, XmlInput } from '../runtime/settings.ts';
import { runProgram } from '../runtime/transformation.ts';
import { normalizeParameters } from '../serialize/parameters.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { XSLT_NAMESPACE } from '../xml/namespaces.ts';
import { type Arguments, splitAssignment, usageError } from './arguments.ts';
import type { Compiled } from './compile-step.ts';
import { NamespaceHint } from './namespace-hint.ts';
import { outputFolder, outputOf } from './output-names.ts';
import { evaluateOption, type ParameterContext, parameterValues } from './parameters.ts';
import { FOR_JSON, principalWriter } from './principal-result.ts';
import type { Step } from './session.ts';
import { tapped } from './tap.ts';
import { isTerminal } from './terminal.ts';

const INITIAL_TEMPLATE = `Q{${XSLT_NAMESPACE}}initial-template`;

export function serializationOf(args: Arguments): Record<string, string> {
  const serialization = Object.fromEntries(args.values('serialize').map(splitAssignment));
  try {
    normalizeParameters(serialization);
  } catch (thrown) {
    throw thrown instanceof XsltError ? usageError(`--serialize: ${thrown.message}`) : thrown;
  }
  return args.has('to') ? { ...serialization, ...FOR_JSON } : serialization;
}

/** With no input named, standard input is read unless there is another way to start. */
function implicitInput(args: Arguments, { link }: Compiled): string | undefined {
  if (args.has('initial-template') || args.has('initial-function')) return undefined;
  if (!args.has('initial-mode') && INITIAL_TEMPLATE in link.program.manifest.templates) return undefined;
  if (!isTerminal(0)) return '-';
  throw usageError('no input is named, and the stylesheet has no xsl:initial-template').note(
    'name the input first, or pass - to type it',
  );
}

function openInput(step: Step, { principal }: Compiled, name: string): Resource {
  const { host, session, stopwatch } = step;
  const resource = session.thread.open(name, principal.reopenInput ?? (() => host.openInput(name)), true);
  return tapped(resource, { close: () => stopwatch.endReading(name === '-' ? 'standard input' : name) });
}

function environmentOf(step: Step, output: string): Environment {
  const { host, outlet, session } = step;
  const { args, thread } = session;
  const openResult = (uri: string | undefined): Destination => {
    const writer = uri === undefined ? principalWriter(step, output) : outlet.createResult(uri);
    return { form: 'bytes', write: (bytes) => writer.write(bytes), close: () => writer.close() };
  };
  const environment = runEnvironment(host, step.listeners(openResult));
  const open = (uri: string): Resource => {
    const resource = thread.open(uri, () => host.open(uri), false);
    return args.has('xinclude') ? withIncludes(resource, environment) : resource;
  };
  return { ...environment, open };
}

function entryPoint(args: Arguments, { principal }: Compiled, context: () => ParameterContext): Partial<Invocation> {
  const named = (name: string | undefined): string | undefined => {
    if (name === undefined || name.startsWith('#')) return name;
    return expandName(name, (prefix) => principal.namespaces().lookup(prefix));
  };
  const name = named(args.value('initial-function'));
  const values = args.values('argument').map((text) => evaluateOption('--argument', text, context()));
  return {
    initialTemplate: named(args.value('initial-template')),
    initialMode: named(args.value('initial-mode')),
    initialFunction: name === undefined ? undefined : { name, args: values },
  };
}

/** The source, the parameters and the entry point. An expression among them may need the input read first. */
function startOf(args: Arguments, compiled: Compiled, environment: Environment, input?: Resource): Invocation {
  const { link, principal } = compiled;
  const forest = new Forest(link.names);
  let source: XmlInput | undefined = input;
  const readInput = (): XNode | undefined => {
    if (source instanceof XNode || !input) return source as XNode | undefined;
    source = during('read-input', () => parseDocument(forest, input, environment));
    return source;
  };
  const context = (): ParameterContext => {
    const statics = { namespaces: principal.namespaces(), baseUri: uriOf('./') };
    return { environment, forest, rules: link.program.manifest.rules, statics, input: readInput };
  };
  const parameters = { ...parameterValues(compiled.parameters, context) };
  const entry = entryPoint(args, compiled, context);
  return { ...entry, environment, forest, source, parameters };
}

export function transformInput(step: Step, compiled: Compiled, named: string | undefined): void {
  const { stopwatch, session } = step;
  const { args } = session;
  step.host.trustFolderOf(compiled.principal.uri);
  const serialization = serializationOf(args);
  const method = serialization.method ?? compiled.link.program.manifest.packages[0].outputs['']?.values.method;
  const output = outputOf(named, args, method);
  const environment = environmentOf(step, output);
  const hint = new NamespaceHint();
  const name = named ?? implicitInput(args, compiled);
  const format = { from: args.value('from'), xinclude: args.has('xinclude') };
  const input = during('read-input', () =>
    name === undefined ? undefined : inFormat(hint.watch(openInput(step, compiled, name)), format, environment),
  );
  const folder = args.has('out-dir') ? undefined : outputFolder(args);
  const wantsStreaming = args.has('stream') || (input && (input.source.size ?? WORTH_STREAMING) >= WORTH_STREAMING);
  const link = (wantsStreaming && compiled.forStreaming?.()) || compiled.link;
  runProgram(link, {
    ...startOf(args, { ...compiled, link }, environment, input),
    serialization,
    baseOutputUri: uriOf(folder ?? (output === '-' ? './' : output)),
    stream: args.has('stream') ? true : args.has('no-stream') ? false : undefined,
    onStreaming: args.has('timing') ? (streams, obstacle) => stopwatch.noteStreaming(streams, obstacle) : undefined,
  });
  stopwatch.endRun();
  const warning = hint.warning(link);
  if (warning) step.warn(warning);
}
