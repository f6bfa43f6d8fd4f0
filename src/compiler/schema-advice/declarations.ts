/** Where the analysis enters each declaration, and with what focus. */
import { expanded } from '../../xml/names.ts';
import type { Declaration } from '../xslt/declaration.ts';
import type { StyleElement } from '../xslt/style-element.ts';
import { isDecidedBy, mayPass } from './axes.ts';
import { ANY_ARGUMENT, ANY_KEY } from './calls.ts';
import {
  behind,
  computedFrom,
  type Estimate,
  either,
  exactly,
  NO_CLASSES,
  NOTHING,
  those,
  UNKNOWN,
} from './estimate.ts';
import type { NodeClass } from './input-model.ts';
import { estimateAttribute, estimateContent, estimateMatch, estimateValue, parameterCell } from './instructions.ts';
import { type Analysis, type Scope, visiting } from './scope.ts';

function scopeOf(focus: Estimate, analysis: Analysis, modes = analysis.modes.names): Scope {
  return visiting(focus, { analysis, focus, current: focus, guards: NO_CLASSES, modes, comparesCodepoints: true });
}

/**
 * Whether a declaration is outside the principal module and never reached. It may be meant for other documents, so it
 * gets no findings.
 */
function isSpare({ span }: StyleElement, cells: readonly string[], { principal, flow }: Analysis): boolean {
  return span.source.uri !== principal && !cells.some((cell) => flow.isReached(cell));
}

export function modesOfRule(
  { heading: { modes = [] } }: Declaration,
  { modes: { names } }: Analysis,
): readonly string[] {
  return modes[0] === '#all' ? names : modes;
}

function enterTemplate(declaration: Declaration, analysis: Analysis): void {
  const { element, heading, index } = declaration;
  const { flow, modes, model } = analysis;
  const own = modesOfRule(declaration, analysis);
  const named = heading.name === undefined ? [] : [`template ${heading.name}`];
  const receivers = [...own.map((mode) => `mode ${mode}`), ...named];
  const isSilent = isSpare(element, receivers, analysis);
  const candidates = own.every((mode) => modes.classesIn(mode)) ? NOTHING : UNKNOWN;
  const matched = estimateMatch(element, 'match', candidates, { ...scopeOf(NOTHING, analysis), isSilent });
  const arriving = either([
    ...own.map((mode) => modes.focusOfRule(mode, matched ?? UNKNOWN)),
    ...named.map((cell) => flow.read(cell)),
  ]);
  const focus = flow.orIfUnreached(`declaration ${index}`, arriving, matched ?? exactly(model.all), matched ? 0 : 1);
  const given = (parameter: StyleElement): Estimate =>
    either(receivers.map((each) => flow.read(parameterCell(parameter, each))));
  const scope = scopeOf(focus, analysis, named.length > 0 ? modes.names : own);
  const result = estimateContent(element, { ...scope, isSilent }, given);
  for (const cell of named) flow.write(`result ${cell}`, result);
}

function enterFunction({ element, heading: { name } }: Declaration, analysis: Analysis): void {
  const { flow, model } = analysis;
  const cells = element.elements('param').map((_, index) => `argument ${index} ${name}`);
  const given = (_: StyleElement, index: number): Estimate =>
    flow.orIfUnreached(cells[index], flow.read(ANY_ARGUMENT), exactly(model.all), 1);
  const isSilent = isSpare(element, cells, analysis);
  flow.write(`result ${name}`, estimateContent(element, { ...scopeOf(NOTHING, analysis), isSilent }, given));
}

function enterKey({ element }: Declaration, analysis: Analysis): void {
  const { flow } = analysis;
  const { local } = element.declaredName;
  const documents = either([flow.read(`key ${local}`), flow.read(ANY_KEY)]);
  const isSilent = isSpare(element, [`key ${local}`], analysis);
  const matched = estimateMatch(element, 'match', documents, { ...scopeOf(NOTHING, analysis), isSilent }) ?? UNKNOWN;
  const scope = { ...scopeOf(documents.classes ? matched : UNKNOWN, analysis), isSilent };
  const use = estimateAttribute(element, 'use', scope) ?? estimateContent(element, scope);
  flow.write(`keyed ${local}`, { ...behind(matched, computedFrom([use]).tested), isPresent: false });
}

export function enter(declaration: Declaration, analysis: Analysis): void {
  const { kind } = declaration.heading;
  const { element } = declaration;
  if (kind === 'template') enterTemplate(declaration, analysis);
  else if (kind === 'function') enterFunction(declaration, analysis);
  else if (kind === 'key') enterKey(declaration, analysis);
  else if (kind === 'variable' || kind === 'param') {
    const value = estimateValue(element, scopeOf(exactly(analysis.model.roots), analysis));
    analysis.flow.write(`$${expanded(element.declaredName)}`, kind === 'param' ? UNKNOWN : value);
  } else estimateContent(element, scopeOf(UNKNOWN, analysis));
}

/** The classes whose every node a rule matches, so that no built-in rule runs for them. */
export function takenBy({ element }: Declaration, { syntaxes, axes, model }: Analysis): NodeClass[] {
  const pattern = syntaxes.expression(element, 'match');
  return (pattern?.kind === 'union' ? pattern.operands : [pattern]).flatMap((each) => {
    if (each?.kind === 'root') return [...model.roots];
    if (each?.kind !== 'step' || each.axis !== 'child' || each.predicates.length > 0) return [];
    return [
      ...those(axes.follow(model.all, 'child'), (node) => mayPass(node, each.test) && isDecidedBy(node, each.test)),
    ];
  });
}
