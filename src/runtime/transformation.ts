import { during, fail } from '../diagnostics/error.ts';
import { mergeParameters, normalizeParameters } from '../serialize/parameters.ts';
import { buildDocument } from '../tree/result-builder.ts';
import { Forest } from '../tree/tree.ts';
import { type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import { expanded, fromExpanded, lexical } from '../xml/names.ts';
import { XSLT_NAMESPACE } from '../xml/namespaces.ts';
import { Results } from './instructions/results.ts';
import type { Link } from './link.ts';
import type { Content } from './output.ts';
import { startSource } from './principal-source.ts';
import type { UnitId } from './program.ts';
import { Run } from './run.ts';
import type { Invocation } from './settings.ts';
import { finishStream, Streams } from './streaming.ts';
import { withStrippedNodes } from './supplied-nodes.ts';
import { settle } from './tail-call.ts';

/** Calls a mode or a template on each item. */
function callOnEach(run: Run, unit: UnitId, items: readonly (Item | null)[], invocation: Invocation): Content {
  const { baseOutputUri, templateParameters, tunnelParameters } = invocation;
  const start = run.context.inFinalState(baseOutputUri);
  const context = tunnelParameters ? start.withTunnel(tunnelParameters) : start;
  const cell = run.link.unit(unit);
  return (out) => {
    for (const [i, item] of items.entries()) {
      const [position, size] = item === null ? [0, 0] : [i + 1, items.length];
      settle(cell.run(out, item, position, size, context, templateParameters));
    }
  };
}

function initialMode(run: Run, { initialMode: name = '#default' }: Invocation): UnitId {
  const unit = run.link.program.manifest.modes[name === '#default' ? '' : name];
  return unit ?? fail('XTDE0045', `the transformation cannot start in the mode ${displayed(name)}`);
}

function initialTemplate(run: Run, { initialTemplate: name }: Invocation): UnitId {
  const unit =
    run.link.program.manifest.templates[name ?? expanded({ uri: XSLT_NAMESPACE, local: 'initial-template' })];
  const reason = name ? `no public template ${displayed(name)}` : 'no input and no xsl:initial-template';
  return unit ?? fail('XTDE0040', `there is ${reason} to start with`);
}

function callFunction(run: Run, name: string, args: readonly Sequence[]): Content {
  const unit = run.link.program.manifest.functions[`${name}#${args.length}`];
  if (unit === undefined) {
    fail('XTDE0041', `there is no public function ${displayed(name)} with ${args.length} parameters to start with`);
  }
  return (out) => out.items(settle(run.link.unit(unit).run(run.context, ...args)));
}

function displayed(name: string): string {
  return name.startsWith('Q{') ? lexical(fromExpanded(name)) : name;
}

/** In XSLT 1.0 the focus is never absent, so under its rules a run without a source gets an empty document. */
function itemWithoutSource(run: Run): Item | null {
  return run.dialect.focusIsAlwaysNode ? buildDocument(run.forest, undefined, () => {}) : null;
}

/** Reads the source, and finds the entry point (XSLT 3.0, 2.3.3 to 2.3.5). */
function start(run: Run, invocation: Invocation): Content {
  const { source, selection, globalItem, initialFunction } = invocation;
  const isNamed =
    invocation.initialTemplate !== undefined ||
    [source, selection, invocation.initialMode].every((each) => each === undefined);
  const entry = initialFunction ? undefined : (isNamed ? initialTemplate : initialMode)(run, invocation);
  const isOnlyWayIn = selection === undefined && globalItem === undefined;
  const started = source && startSource(run, source, isOnlyWayIn ? entry : undefined, invocation);
  run.globalItem = globalItem ?? started?.document.root ?? itemWithoutSource(run);
  if (initialFunction) return callFunction(run, initialFunction.name, initialFunction.args);
  const items = isNamed
    ? [run.globalItem]
    : selection === undefined
      ? started && [started.document]
      : toArray(selection);
  if (!items) fail('XTDE0044', 'there is no input to apply templates to');
  const content = callOnEach(run, started?.entry ?? (entry as UnitId), items, invocation);
  return (out) => {
    content(out);
    if (started) finishStream(run, started.document);
  };
}

/** Runs one transformation. Its results go to the environment's destinations. */
export function runProgram(link: Link, invocation: Invocation): void {
  const { environment, forest = new Forest(link.names), parameters = {} } = invocation;
  const run = new Run(link, forest, environment, parameters);
  runTransformation(run, withStrippedNodes(run, invocation));
}

/** Like `runProgram`, for a caller that needs the `Run` first, to read documents for its parameters. */
export function runTransformation(run: Run, invocation: Invocation): void {
  const { link } = run;
  const { serialization = {} } = invocation;
  const streams = run.state(Streams);
  streams.forbidden = invocation.stream === false;
  try {
    during('transform', () => {
      const { packages, prologue } = link.program.manifest;
      const content = start(run, invocation);
      const results = run.state(Results);
      results.baseOutputUri = invocation.baseOutputUri;
      if (prologue !== undefined) settle(link.unit(prologue).run(run.globalItem, run.context));
      results.writePrincipal(mergeParameters(packages[0].outputs[''], normalizeParameters(serialization)), content);
    });
  } finally {
    streams.abandon();
  }
}
