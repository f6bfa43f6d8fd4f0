import { fail, XsltError } from '../../../diagnostics/error.ts';
import type { Context } from '../../../runtime/context.ts';
import type { Environment } from '../../../runtime/environment.ts';
import type { ByName, StaticSite } from '../../../runtime/program.ts';
import type { Run } from '../../../runtime/run.ts';
import type { XNode } from '../../../tree/node.ts';
import type { XArray } from '../../../xdm/array.ts';
import { QName } from '../../../xdm/atomic.ts';
import { describeItem } from '../../../xdm/describe.ts';
import type { XMap } from '../../../xdm/map.ts';
import { doubleOf, type Numeric } from '../../../xdm/numeric.ts';
import { first, type Sequence } from '../../../xdm/sequence.ts';
import { expanded, fromExpanded } from '../../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import { resolveUri } from '../../../xml/uri.ts';
import { define, type Topic } from '../../definition.ts';
import { Options } from '../../options.ts';
import { ResultMap } from './results.ts';
import { Stylesheets } from './stylesheet.ts';

/** Options that cannot be given together. */
const EXCLUSIVE = [
  ['initial-template', 'initial-mode'],
  ['initial-function', 'initial-mode'],
  ['initial-function', 'initial-template'],
  ['initial-match-selection', 'source-node'],
];

function nameOption(options: Options, option: string): string | undefined {
  const name = options.item<QName>(option, { is: 'atomic', type: 'QName' });
  return name && expanded(name);
}

/** An option that is a map from QNames. */
function byName(options: Options, option: string): ByName<Sequence> | undefined {
  const entries = options.item<XMap>(option, { is: 'map' })?.entries();
  const pairs = entries?.map(({ key, value }) =>
    key instanceof QName
      ? [expanded(key), value]
      : fail('FOXT0002', `${describeItem(key)} in "${option}" is not a QName`),
  );
  return pairs && Object.fromEntries(pairs);
}

const SCHEMA_AWARE = expanded({ uri: XSLT_NAMESPACE, local: 'is-schema-aware' });

/**
 * Fails if the requested properties cannot be met. Returns whether schema awareness is requested, or undefined if that
 * is left open.
 */
function checkRequests(options: Options, run: Run, site: StaticSite): boolean | undefined {
  let isSchemaAware: boolean | undefined;
  const version = options.item<Numeric>('xslt-version', { is: 'atomic', type: 'decimal' });
  if (version !== undefined && doubleOf(version) > 3) fail('FOXT0001', `there is no processor for XSLT ${version}`);
  for (const [name, value] of Object.entries(byName(options, 'requested-properties') ?? {})) {
    const { local } = fromExpanded(name);
    const actual = String(run.link.libraries.compiler().answer('system-property', name, undefined, site));
    const item = first(value);
    const wanted = typeof item === 'boolean' ? (item ? 'yes' : 'no') : String(item);
    if (name === SCHEMA_AWARE) isSchemaAware = wanted === 'yes';
    else if (local !== 'version' && actual !== '' && actual !== wanted) {
      fail('FOXT0001', `a processor with ${local}="${wanted}" is requested, but this one has "${actual}"`);
    }
  }
  return isSchemaAware;
}

function initialFunction(options: Options): { name: string; args: Sequence[] } | undefined {
  const name = nameOption(options, 'initial-function');
  if (name === undefined) return undefined;
  const args = options.item<XArray>('function-params', { is: 'array' });
  return args
    ? { name, args: args.members() }
    : fail('FOXT0002', 'the option "initial-function" needs "function-params"');
}

function innerEnvironment(outer: Environment, options: Options, results: ResultMap): Environment {
  const inner: Environment = Object.create(outer);
  inner.openResult = (uri) => results.open(uri);
  if (options.boolean('enable-messages') === false) inner.message = () => {};
  if (options.boolean('enable-trace') === false) inner.trace = () => {};
  return Object.assign(inner, { skipsAssertions: !options.boolean('enable-assertions') });
}

function invoke(run: Run, site: StaticSite, options: Options): XMap {
  const conflict = EXCLUSIVE.find((names) => names.every((name) => options.has(name)));
  if (conflict) fail('FOXT0002', `the options "${conflict[0]}" and "${conflict[1]}" cannot be used together`);
  const isSchemaAware = checkRequests(options, run, site);
  const outputUri = options.string('base-output-uri');
  const baseOutputUri = outputUri === undefined ? undefined : resolveUri(outputUri, site.baseUri);
  const results = new ResultMap(options, baseOutputUri ?? 'output', run.dialect);
  const invocation = {
    environment: innerEnvironment(run.environment, options, results),
    forest: run.forest,
    source: options.item<XNode>('source-node', { is: 'node' }),
    globalItem: options.item('global-context-item', { is: 'item' }),
    selection: options.sequence('initial-match-selection'),
    parameters: byName(options, 'stylesheet-params'),
    initialTemplate: nameOption(options, 'initial-template'),
    initialMode: nameOption(options, 'initial-mode'),
    initialFunction: initialFunction(options),
    templateParameters: byName(options, 'template-params'),
    tunnelParameters: byName(options, 'tunnel-params'),
    serialization: results.overrides.values,
    baseOutputUri,
  };
  run.state(Stylesheets).get(options, site, isSchemaAware, byName(options, 'static-params'))(invocation);
  return results.finish();
}

function transform({ run }: Context, site: StaticSite, options: XMap): XMap {
  try {
    return invoke(run, site, new Options(options, 'FOXT0002'));
  } catch (error) {
    // Whatever stage the inner transformation had reached, this is a dynamic error of the outer one.
    if (!(error instanceof XsltError)) throw error;
    if (error.phase === 'read-stylesheet') error.code = 'FOXT0003';
    error.phase = undefined;
    throw error;
  }
}

/** Functions and Operators 3.1, 16.3.2. */
export const transformFunctions: Topic = () => [
  define('fn:transform($options as map(*)) as map(*)', transform, {
    contextual: true,
    creates: true,
    compiles: 'transform()',
  }),
];
