// A sparse mode does something only at elements of a few names, and merely walks through all other nodes. Compiled
// Schematron has one for each of its patterns. Such a mode need not enter a subtree that lacks those names.

import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is } from '../../ir/static-type.ts';
import { modeKey } from '../../xslt/mode-names.ts';
import { kindsTested, namedSteps } from '../../xslt/rule-targets.ts';
import { StyleElement, type StyleNode } from '../../xslt/style-element.ts';
import type { Mode } from './mode.ts';
import type { Rule } from './rule-set.ts';

/** Gives a test of whether applying the mode to an item may do anything. Undefined if it may for any such item. */
export type Relevance = (item: Expr) => Expr | undefined;

/** The kinds of nodes that a mode's built-in rules write. Undefined if the mode may copy elements, warn or fail. */
function kindsWrittenByDefault({ properties }: Mode): number | undefined {
  const { 'on-no-match': onNoMatch = 'text-only-copy', 'on-multiple-match': onMultipleMatch, typed } = properties;
  const warns = properties['warning-on-no-match'] === 'yes' || properties['warning-on-multiple-match'] === 'yes';
  if (warns || onMultipleMatch === 'fail' || typed) return undefined;
  if (onNoMatch === 'text-only-copy') return Is.Text | Is.Attribute;
  return onNoMatch.endsWith('skip') ? 0 : undefined;
}

/** If an instruction only applies the mode to children or attributes, their kinds. */
function kindsWalkedBy(instruction: StyleNode, { owner }: Rule, mode: Mode): number | undefined {
  if (!(instruction instanceof StyleElement) || !instruction.is('apply-templates')) return undefined;
  const token = instruction.token('mode') ?? '#default';
  const staysInMode = token === '#current' || (owner === mode.owner && modeKey(instruction, token) === mode.key);
  return staysInMode && instruction.children.length === 0
    ? kindsTested(instruction.token('select') ?? 'node()')
    : undefined;
}

/** If a rule is empty or only walks on, the kinds of nodes that it walks to. */
function kindsWalkedIn(rule: Rule, mode: Mode): number | undefined {
  const { element, faults } = rule.declaration;
  if (faults.length > 0 || element.attribute('as') || element.attribute('visibility')) return undefined;
  return union(element.children.map((instruction) => kindsWalkedBy(instruction, rule, mode)));
}

function union(kinds: readonly (number | undefined)[]): number | undefined {
  return kinds.includes(undefined) ? undefined : kinds.reduce((all, each) => (all as number) | (each as number), 0);
}

/** The names on the way to each element that a rule matches. A template that has not been read gives only the last. */
function pathsOf({ declaration }: Rule): string[][] {
  const { elements = [], others } = declaration.heading;
  if (others || !declaration.isChecked) return elements.map((name) => [name]);
  return namedSteps(declaration.element.required('match').value, declaration.element.settings);
}

/** Undefined unless the mode, which has these rules, is sparse. */
export function relevanceIn(mode: Mode, rules: readonly Rule[]): Relevance | undefined {
  const general = rules.filter(({ declaration }) => declaration.heading.others);
  const matched = union(general.map(({ declaration }) => declaration.heading.kinds));
  const byDefault = kindsWrittenByDefault(mode);
  if (matched === undefined || byDefault === undefined) return undefined;
  const written = byDefault & ~matched;
  // The headings have settled most modes by now. Only the rest have their templates read.
  const walked = written & Is.Text ? undefined : union(general.map((rule) => kindsWalkedIn(rule, mode)));
  if (walked === undefined || walked & written) return undefined;
  const sought = ir.constant('soughtElements', [rules.flatMap(pathsOf)]);
  return (item) => (item.type.items & written ? undefined : ir.call('mayHoldSought', [sought, item]));
}
