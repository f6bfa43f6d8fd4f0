import { isLenient } from '../../compiler/schematron/severity.ts';
import { type Diagnostic, XsltError } from '../../diagnostics/error.ts';
import type { Place } from '../../diagnostics/span.ts';
import { RAISE_VERSION } from '../../dialect/rules.ts';
import { FUNCTION_PREFIXES } from '../../functions/prefixes.ts';
import type { Environment } from '../../runtime/environment.ts';
import { Run } from '../../runtime/run.ts';
import { runTransformation } from '../../runtime/transformation.ts';
import type { XNode } from '../../tree/node.ts';
import { Forest } from '../../tree/tree.ts';
import { withImplicitTimezone } from '../../xdm/implicit-timezone.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import { normalizeSpace } from '../../xml/characters.ts';
import type { Resource } from '../../xml/events.ts';
import type { Cache } from '../cache/cache.ts';
import type { Client } from '../client.ts';
import { CompiledStylesheet } from '../compiled-stylesheet.ts';
import { environmentOf } from '../environment.ts';
import { byName, evaluateArgument } from '../parameters.ts';
import type { Located, RulesRequest, RunRequest } from '../requests.ts';
import { RunInputs } from '../run-inputs.ts';
import type { Findings } from './findings.ts';
import { placesOf } from './node-places.ts';
import { Report } from './svrl.ts';

export { writeSvrl } from './svrl.ts';

const OWN = `Q{${FUNCTION_PREFIXES.schematron}}`;
const LONGEST_TEST = 200;

/**
 * Rewords the compiler's advice to raise the stylesheet's version, since a Schematron schema has a query binding
 * instead.
 */
function inSchematronTerms(error: XsltError): XsltError {
  for (const { notes } of [error, ...error.others]) {
    const index = notes.findIndex((note) => note === RAISE_VERSION || note.includes('--xslt-version'));
    if (index >= 0)
      notes[index] = 'the query binding is that of XSLT 1.0: for later versions, write queryBinding="xslt3"';
  }
  return error;
}

export function compileSchematron(
  source: Located,
  request: RulesRequest,
  client: Client,
  cache: Cache | undefined,
): CompiledStylesheet {
  const { validation, ...settings } = request;
  const { phase, checksAll } = validation;
  try {
    const schematron = { phase, checksAll };
    const companions = [...validation.rules, ...(request.companions ?? [])];
    return CompiledStylesheet.compile(
      { ...settings, stylesheet: source, packages: [], parameters: [], schematron, companions },
      client,
      cache,
    );
  } catch (thrown) {
    throw thrown instanceof XsltError ? inSchematronTerms(thrown) : thrown;
  }
}

function runRules(rules: CompiledStylesheet, input: Resource, request: RunRequest, client: Client): Report {
  rules.forgetNames();
  rules.client = client;
  let output: XNode | undefined;
  const receive = (result: Sequence): void => {
    output ??= (result as XNode).elements()[0];
  };
  const outer = environmentOf(rules.readerFor(client), request);
  const environment: Environment = {
    ...outer,
    openResult: (uri) => (uri === undefined ? { form: 'document', receive } : outer.openResult(uri)),
  };
  const parameters: Record<string, Sequence> = { [`${OWN}lists-rules`]: client.openSvrl !== undefined };
  const run = new Run(rules.link, new Forest(rules.link.names), environment, parameters);
  const inputs = new RunInputs(run, input);
  const source = inputs.document() as XNode;
  const context = inputs.argumentContext(rules.namespaces);
  for (const [name, argument] of byName(request.parameters, rules.namespaces)) {
    parameters[name] = evaluateArgument(argument, context);
  }
  runTransformation(run, { environment, globalItem: source, initialTemplate: `${OWN}validate` });
  return new Report(output as XNode, source, run);
}

function severityOf(failure: XNode): Diagnostic['severity'] {
  return isLenient((name) => failure.attributeValue(name)) ? 'warning' : 'error';
}

function problemOf(failure: XNode, place: Place | undefined, report: Report): Diagnostic {
  const textsOf = (local: string): string[] =>
    failure
      .elements()
      .filter(({ name }) => name.local === local)
      .map(({ stringValue }) => normalizeSpace(stringValue))
      .filter(Boolean);
  const test = normalizeSpace(failure.attributeValue('test') ?? '');
  const shown = test.length > LONGEST_TEST ? `${test.slice(0, LONGEST_TEST)}…` : test;
  const reason = `${failure.name.local === 'failed-assert' ? 'expected' : 'found'}: ${shown}`;
  const [message, ...notes] = [...textsOf('text'), ...textsOf('diagnostic-reference'), reason];
  if (!place?.line) notes.push(`at ${report.pathOf(failure)}`);
  return {
    severity: severityOf(failure),
    code: failure.attributeValue('id') || failure.name.local,
    message,
    place,
    notes,
  };
}

/** The places of nodes in the input, and in the documents that the rules have read. */
function findPlaces(nodes: readonly XNode[], { input, run }: Report, open: () => Resource): Map<XNode, Place> {
  const byDocument = new Map<string | undefined, XNode[]>();
  for (const node of nodes) {
    const { tree, index } = node.root;
    const uri = node.root.is(input) ? '' : tree.origin(index).documentUri;
    if (!byDocument.get(uri)?.push(node)) byDocument.set(uri, [node]);
  }
  return new Map(
    [...byDocument].flatMap(([uri, own]) =>
      uri === undefined ? [] : [...placesOf(own, uri ? run.environment.open(uri) : open())],
    ),
  );
}

/** Checks an input against one Schematron schema. `open` is called a second time if failures need their lines found. */
export function applySchematron(
  rules: CompiledStylesheet,
  open: () => Resource,
  request: RunRequest,
  client: Client,
  findings: Findings,
): Report {
  const report = withImplicitTimezone(request.timezone, () => runRules(rules, open(), request, client));
  const room = { error: findings.room('error'), warning: findings.room('warning') };
  const failures = report.failures().filter((failure) => room[severityOf(failure)]-- > 0);
  const nodes = failures.map((failure) => report.nodeOf(failure));
  const places = findPlaces(
    nodes.filter((node) => node !== undefined),
    report,
    open,
  );
  for (const [index, failure] of failures.entries()) {
    const node = nodes[index];
    findings.add(problemOf(failure, node && places.get(node), report));
  }
  return report;
}
