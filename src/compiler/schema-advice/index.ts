/**
 * Checks a stylesheet against the schema of its input. Each expression is evaluated over classes of nodes instead of
 * nodes, always to a superset of what it can give. So a step that gives nothing here gives nothing on any valid input.
 */
import type { Schema } from '../../schema/components/schema.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import type { Finding } from '../ir/schema-finding.ts';
import type { Declaration } from '../xslt/declaration.ts';
import type { Stylesheet } from '../xslt/modules.ts';
import { Axes } from './axes.ts';
import { enter, modesOfRule, takenBy } from './declarations.ts';
import { exactly, NO_CLASSES, those } from './estimate.ts';
import { Flow } from './flow.ts';
import { InputModel } from './input-model.ts';
import { Modes } from './modes.ts';
import type { Analysis } from './scope.ts';
import { Syntaxes } from './syntaxes.ts';

function addBuiltInRules(declarations: readonly Declaration[], analysis: Analysis): void {
  const { modes, flow } = analysis;
  const withAttributes = declarations.some(({ element }) => element.is('mode') && element.attribute('on-no-match'));
  for (const mode of modes.names) {
    const rules = declarations.filter((each) => modesOfRule(each, analysis).includes(mode));
    const taken = new Set(rules.flatMap((rule) => takenBy(rule, analysis)));
    flow.add(() =>
      modes.descend(
        mode,
        those(modes.classesIn(mode) ?? NO_CLASSES, (each) => !taken.has(each)),
        withAttributes,
      ),
    );
  }
}

function analyse({ declarations, root }: Stylesheet, schema: Schema): Analysis {
  const model = new InputModel(schema);
  const axes = new Axes(model);
  const flow = new Flow();
  const modes = new Modes(
    declarations.flatMap(({ heading }) => heading.modes ?? []),
    flow,
    axes,
  );
  const functions = new Set(declarations.flatMap(({ heading }) => (heading.kind === 'function' && heading.name) || []));
  const principal = root.span.source.uri;
  const analysis = { model, axes, flow, modes, functions, principal, syntaxes: new Syntaxes(), hasMatchedName: false };
  modes.apply(modes.nameFor(root.settings.defaultMode), exactly(model.roots));
  flow.write(`template Q{${XSLT_NAMESPACE}}initial-template`, exactly(model.roots));
  addBuiltInRules(declarations, analysis);
  for (const declaration of declarations) flow.add(() => enter(declaration, analysis));
  flow.settle();
  return analysis;
}

/** The findings, in the order of the declarations. A module that is imported twice gives its findings once. */
export function checkAgainstSchema(stylesheet: Stylesheet, schema: Schema, validatesInput: boolean): Finding[] {
  // Packages have modes and names of their own, which the analysis does not keep apart.
  if (stylesheet.used.size > 0 || schema.globalElements().length === 0) return [];
  const { flow, hasMatchedName } = analyse(stylesheet, schema);
  const importsSchema = stylesheet.declarations.some(({ heading }) => heading.kind === 'import-schema');
  // If no step names any of the schema's elements, the schema is probably that of the results, and not of the input.
  if (importsSchema && !validatesInput && !hasMatchedName) return [];
  const keyOf = ({ span, message }: Finding): string => `${span.source.uri} ${span.offset} ${span.from} ${message}`;
  return [...new Map(flow.findings.map((finding) => [keyOf(finding), finding])).values()];
}
