import type { Invocation, XmlInput } from '../api/settings.ts';
import { runProgram } from '../api/transform.ts';
import { Code, during, XsltError } from '../diagnostics/error.ts';
import { uriOf } from '../host/paths.ts';
import type { Writer } from '../host/writer.ts';
import { runEnvironment } from '../library/environment.ts';
import { inFormat } from '../library/input-format.ts';
import { expandName } from '../library/names.ts';
import type { Destination, Environment } from '../runtime/environment.ts';
import { normalizeParameters } from '../serialize/parameters.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { XSLT_NAMESPACE } from '../xslt/style-element.ts';
import { type Arguments, splitAssignment, usageError } from './arguments.ts';
import type { Compiled } from './compile-step.ts';
import { outputFolder, outputOf } from './output-names.ts';
import { evaluateOption, type ParameterContext, parameterValues } from './parameters.ts';
import type { Step } from './session.ts';
import { isTerminal } from './terminal.ts';

const INITIAL_TEMPLATE = `Q{${XSLT_NAMESPACE}}initial-template`;

export function serializationOf(args: Arguments): Record<string, string> {
  const serialization = Object.fromEntries(args.values('serialize').map(splitAssignment));
  try {
    normalizeParameters(serialization);
  } catch (thrown) {
    throw thrown instanceof XsltError ? usageError(`--serialize: ${thrown.message}`) : thrown;
  }
  return serialization;
}

/** With no input named, standard input is read unless there is another way to start. */
function openInput(step: Step, { link, principal }: Compiled, input: string | undefined): Resource | undefined {
  const { args, thread } = step.session;
  if (input === undefined) {
    if (args.has('initial-template') || args.has('initial-function')) return undefined;
    if (!args.has('initial-mode') && INITIAL_TEMPLATE in link.program.manifest.templates) return undefined;
    if (isTerminal(0)) {
      throw new XsltError(Code.Usage, 'no input is named, and the stylesheet has no xsl:initial-template').note(
        'name the input first, or pass - to type it',
      );
    }
  }
  const name = input ?? '-';
  const resource = thread.open(name, principal.reopenInput ?? (() => step.host.openInput(name)), true);
  const timed = args.has('timing') ? step.stopwatch.lapAfter(`read ${name}`, resource) : resource;
  return inFormat(timed, { from: args.has('html') ? 'html' : args.value('from'), xinclude: args.has('xinclude') });
}

/** Makes no file for an empty result, as xsltproc does not: DocBook's chunking stylesheets rely on it. */
function onFirstWrite(create: () => Writer): Writer {
  let writer: Writer | undefined;
  return {
    write(bytes) {
      writer ??= create();
      writer.write(bytes);
    },
    close: () => writer?.close(),
  };
}

function principalWriter({ session: { args }, outlet }: Step, output: string): Writer {
  if (output === '-' && args.has('noout')) return { write() {}, close() {} };
  const create = (): Writer => outlet.createOutput(output);
  return args.has('xsltproc') || args.value('output')?.endsWith('/') ? onFirstWrite(create) : create();
}

function environmentOf(step: Step, output: string): Environment {
  const { host, outlet, session } = step;
  const openResult = (uri: string | undefined): Destination => {
    const writer = uri === undefined ? principalWriter(step, output) : outlet.createResult(uri);
    return { form: 'bytes', write: (bytes) => writer.write(bytes), close: () => writer.close() };
  };
  const open = (uri: string): Resource => session.thread.open(uri, () => host.open(uri), false);
  return { ...runEnvironment(host, step.listeners(openResult)), open };
}

function entryPoint(args: Arguments, compiled: Compiled, context: () => ParameterContext): Partial<Invocation> {
  const named = (name: string | undefined): string | undefined => {
    if (name === undefined || name.startsWith('#')) return name;
    return expandName(name, (prefix) => compiled.principal.namespaces().lookup(prefix));
  };
  const name = named(args.value('initial-function'));
  const values = args.values('argument').map((text) => evaluateOption('--argument', text, context()));
  return {
    initialTemplate: named(args.value('initial-template')),
    initialMode: named(args.value('initial-mode')),
    initialFunction: name === undefined ? undefined : { name, args: values },
  };
}

export function transformInput(step: Step, compiled: Compiled, input: string | undefined): void {
  const { args } = step.session;
  const { link, principal } = compiled;
  const { rules, packages } = link.program.manifest;
  step.host.trustFolderOf(principal.uri);
  const serialization = serializationOf(args);
  const output = outputOf(input, args, { values: { ...packages[0].outputs['']?.values, ...serialization } });
  const environment = environmentOf(step, output);
  const forest = new Forest(link.names);
  let source: XmlInput | undefined = during('read-input', () => openInput(step, compiled, input));
  const readInput = (): XNode | undefined => {
    const unread = source;
    if (unread === undefined || unread instanceof XNode) return unread;
    source = during('read-input', () => parseDocument(forest, unread, environment));
    return source;
  };
  const context = (): ParameterContext => {
    const statics = { namespaces: compiled.principal.namespaces(), baseUri: uriOf('./') };
    return { environment, forest, rules, statics, input: readInput };
  };
  const parameters = { ...parameterValues(compiled.parameters, context) };
  const entry = entryPoint(args, compiled, context);
  const folder = args.has('out-dir') ? undefined : outputFolder(args);
  runProgram(link, {
    ...entry,
    environment,
    forest,
    source,
    parameters,
    serialization,
    baseOutputUri: uriOf(folder ?? (output === '-' ? './' : output)),
    stream: args.has('stream') ? true : args.has('no-stream') ? false : undefined,
  });
  step.stopwatch.lap('transform and write');
}
