import { during, fail } from '../diagnostics/error.ts';
import { Documents } from '../runtime/documents.ts';
import { Results } from '../runtime/instructions/results.ts';
import type { Link } from '../runtime/link.ts';
import type { Content } from '../runtime/output.ts';
import type { UnitId } from '../runtime/program.ts';
import { Run } from '../runtime/run.ts';
import { settle } from '../runtime/tail-call.ts';
import { mergeParameters, normalizeParameters } from '../serialize/parameters.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import { type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import { expanded, fromExpanded, lexical } from '../xml/names.ts';
import { XSLT_NAMESPACE } from '../xslt/style-element.ts';
import type { Invocation } from './settings.ts';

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

function applyTemplates(run: Run, selection: Sequence | undefined, invocation: Invocation): Content {
  const { initialMode = '#default' } = invocation;
  const unit = run.link.program.manifest.modes[initialMode === '#default' ? '' : initialMode];
  if (unit === undefined) fail('XTDE0045', `the transformation cannot start in the mode ${displayed(initialMode)}`);
  if (selection === undefined) fail('XTDE0044', 'there is no input to apply templates to');
  return callOnEach(run, unit, toArray(selection), invocation);
}

function callTemplate(run: Run, name: string, invocation: Invocation): Content {
  const unit = run.link.program.manifest.templates[name];
  if (unit === undefined) {
    const reason = invocation.initialTemplate
      ? `no public template ${displayed(name)}`
      : 'no input and no xsl:initial-template';
    fail('XTDE0040', `there is ${reason} to start with`);
  }
  return callOnEach(run, unit, [run.globalItem], invocation);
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

/** XSLT 3.0, 2.3.3 to 2.3.5. */
function entryPoint(run: Run, source: XNode | undefined, invocation: Invocation): Content {
  const { initialFunction, initialTemplate, initialMode, selection = source } = invocation;
  if (initialFunction) return callFunction(run, initialFunction.name, initialFunction.args);
  if (initialTemplate === undefined && (initialMode !== undefined || selection !== undefined)) {
    return applyTemplates(run, selection, invocation);
  }
  return callTemplate(run, initialTemplate ?? expanded({ uri: XSLT_NAMESPACE, local: 'initial-template' }), invocation);
}

function readSource(run: Run, { source }: Invocation): XNode | undefined {
  const documents = run.state(Documents);
  if (source instanceof XNode) return documents.register(source);
  return source && during('read-input', () => documents.readSource(source));
}

/** Runs one transformation. Its results go to the environment's destinations. */
export function runProgram(link: Link, invocation: Invocation): void {
  const { environment, forest = new Forest(link.names), parameters = {}, serialization = {} } = invocation;
  const run = new Run(link, forest, environment, parameters);
  const source = readSource(run, invocation);
  run.globalItem = invocation.globalItem ?? source ?? null;
  during('transform', () => {
    const { packages, prologue } = link.program.manifest;
    const content = entryPoint(run, source, invocation);
    if (prologue !== undefined) settle(link.unit(prologue).run(run.globalItem, run.context));
    const results = run.state(Results);
    results.baseOutputUri = invocation.baseOutputUri;
    results.writePrincipal(mergeParameters(packages[0].outputs[''], normalizeParameters(serialization)), content);
  });
}
