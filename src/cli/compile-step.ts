import { compileProgram } from '../api/compile.ts';
import type { CompileSettings, XmlInput } from '../api/settings.ts';
import { Code, during, fail, XsltError } from '../diagnostics/error.ts';
import { uriOf } from '../host/paths.ts';
import { associatedReference, associatedStylesheet } from '../library/associated-stylesheet.ts';
import { compileEnvironment } from '../library/environment.ts';
import { peekAtRoot, readProlog } from '../library/prolog.ts';
import type { Link } from '../runtime/link.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import type { Rules } from '../xdm/dialect.ts';
import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';
import { NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import type { Arguments } from './arguments.ts';
import { isReadOnce } from './file-names.ts';
import { type Parameter, parametersOf, parameterValues } from './parameters.ts';
import type { Step } from './session.ts';

export interface Compiled {
  readonly link: Link;
  readonly uri: string | undefined;
  readonly parameters: Map<string, Parameter>;
  /** The namespaces of the stylesheet's outermost element, in which names on the command line are resolved. */
  namespaces(): NamespaceScope;
  /** Opens the input again, if it had to be read to find its stylesheet. */
  readonly reopenInput?: () => Resource;
}

function rulesOf(args: Arguments): Rules | undefined {
  const version = args.value('xslt-version');
  return args.has('xsltproc') && version !== '3.0' ? 'xsltproc' : version;
}

/** Reads a resource to its end, so that it can be opened any number of times. */
function keep(resource: Resource): () => Resource {
  const bytes = readAll(resource.source);
  return () => ({ ...resource, source: sourceOfBytes(bytes) });
}

function stylesheetNamedBy(openInput: () => Resource, { host }: Step, forest: Forest): XmlInput {
  const reference = associatedReference(during('read-input', () => readProlog(openInput())));
  if (reference !== undefined)
    return associatedStylesheet(reference, openInput(), forest, (uri) => host.openStylesheet(uri));
  throw new XsltError(
    Code.NoStylesheet,
    'no stylesheet is named, and the input has no xml-stylesheet instruction',
  ).note('name the stylesheet last: xslt-run input.xml style.xsl');
}

export function compileStylesheet(step: Step): Compiled {
  const { host, session } = step;
  const { args, plan } = session;
  const forest = new Forest(new NameTable());
  const [input = '-'] = plan.inputs;
  const openInput = (): Resource => during('read-input', () => host.openInput(input));
  const reopenInput = plan.stylesheet === undefined && isReadOnce(input) ? keep(openInput()) : undefined;
  const principal = during('read-stylesheet', () => {
    const found = plan.stylesheet
      ? host.openStylesheet(plan.stylesheet)
      : stylesheetNamedBy(reopenInput ?? openInput, step, forest);
    return found instanceof XNode ? found : keep(found);
  });
  const namespaces = (): NamespaceScope => {
    const root = principal instanceof XNode ? principal : peekAtRoot(principal);
    return root ? root.tree.scope(root.index) : NamespaceScope.INITIAL;
  };
  const environment = compileEnvironment(
    host,
    step.listeners(() => fail(Code.Unsupported, 'no result can be written while compiling')),
  );
  const parameters = parametersOf(args, namespaces);
  const statics = () => ({ namespaces: namespaces(), baseUri: uriOf('./') });
  const settings: CompileSettings = {
    environment,
    forest,
    rules: rulesOf(args),
    parameters: parameterValues(parameters, () => ({ environment, forest, rules: '3.0', statics: statics() })),
    packages: during('read-stylesheet', () => args.values('package').map((name) => host.openStylesheet(name))),
    optimize: !args.has('no-optimize'),
    deferTypeErrors: args.has('defer-type-errors'),
    count: args.has('coverage') || (args.has('dump-decisions') && plan.inputs.length > 0),
    profile: args.has('profile') || args.has('norman'),
    advise: args.has('check') || args.has('strict') ? step.warn : undefined,
  };
  const source = principal instanceof XNode ? principal : principal();
  const uri = source instanceof XNode ? undefined : source.uri;
  return { link: compileProgram(source, settings), uri, parameters, namespaces, reopenInput };
}
