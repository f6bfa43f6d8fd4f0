import type { Span } from '../../diagnostics/span.ts';
import type { Finding } from '../ir/schema-finding.ts';
import type { Axes } from './axes.ts';
import { behind, type Estimate, union } from './estimate.ts';
import type { Flow } from './flow.ts';
import type { Classes, InputModel } from './input-model.ts';
import type { Modes } from './modes.ts';
import type { Syntaxes } from './syntaxes.ts';

/** What all the parts of one analysis share. */
export interface Analysis {
  readonly model: InputModel;
  readonly axes: Axes;
  readonly flow: Flow;
  readonly modes: Modes;
  readonly syntaxes: Syntaxes;
  /** The URI of the principal module. */
  readonly principal: string;
  /** The `Q{uri}local#arity` of the stylesheet's functions. */
  readonly functions: ReadonlySet<string>;
  /** Whether any step has asked for an element that the schema declares. */
  hasMatchedName: boolean;
}

interface Binding {
  readonly name: string;
  readonly value: Estimate;
  readonly outer: Binding | undefined;
}

/** What is known at one place in the stylesheet. */
export interface Scope {
  readonly analysis: Analysis;
  readonly focus: Estimate;
  /** What `current()` gives, and what the functions of grouping do. */
  readonly current: Estimate;
  readonly group?: { readonly members: Estimate; readonly key: Estimate };
  readonly locals?: Binding;
  /** What the decisions around this place have tested. */
  readonly guards: Classes;
  /** What the current mode can be. */
  readonly modes: readonly string[];
  /** False under a collation by which different strings can be equal. */
  readonly comparesCodepoints: boolean;
  /** The branch whose test this is. */
  readonly branch?: Span;
  /** Set where nothing is to be reported, because the nodes may not be the input's although the estimates say so. */
  readonly isSilent?: boolean;
}

export function report({ analysis, isSilent, branch }: Scope, finding: Finding | undefined): void {
  if (finding && !isSilent) analysis.flow.report({ branch, ...finding });
}

/** The scope with a new focus inside an expression, where `current()` stays as it is. */
export function focusOn(items: Estimate, scope: Scope): Scope {
  return { ...scope, focus: { ...items, isPresent: true } };
}

/** The scope with a new focus for an instruction's content, where `current()` changes too. */
export function visiting(items: Estimate, scope: Scope): Scope {
  const focus = { ...items, isPresent: true };
  return { ...scope, focus, current: focus, guards: union(scope.guards, items.tested) };
}

export function guardedBy({ tested }: Estimate, scope: Scope): Scope {
  return { ...scope, guards: union(scope.guards, tested) };
}

export function withLocal(name: string, value: Estimate, scope: Scope): Scope {
  return { ...scope, locals: { name, value, outer: scope.locals } };
}

export function variable(name: string, { locals, analysis }: Scope): Estimate {
  for (let each = locals; each; each = each.outer) if (each.name === name) return each.value;
  return analysis.flow.read(`$${name}`);
}

/** Hands a value to another declaration. */
export function pass(cell: string, value: Estimate, { analysis, guards }: Scope): void {
  analysis.flow.write(cell, behind(value, guards));
}
