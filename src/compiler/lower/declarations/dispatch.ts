import type { UnitId } from '../../../runtime/program.ts';
import type { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import { type Branch, type Expr, type NodeTest, type Unit, Variable } from '../../ir/expr.ts';
import { HOST, INTEGER, Is, kindsIn, one } from '../../ir/static-type.ts';
import { focusParameters } from '../compilation.ts';
import type { Package } from '../packages/package.ts';
import { lowerPattern } from '../patterns/pattern.ts';
import type { Pattern } from '../patterns/syntax.ts';
import type { Template } from './template.ts';

/** A unit that chooses a rule: `(item, position, size, context, parameters)`, then for a search `(from, to)`. */
export interface Dispatcher {
  readonly unit: Unit;
  readonly item: Variable;
  readonly parameters: Variable;
  readonly range: readonly Variable[];
}

/** The template rules that a dispatcher chooses from, and the code for when one matches or none does. */
export interface Choice {
  readonly owner: Package;
  /** The best first: a rule's index is its rank. */
  readonly rules: readonly { readonly template: Template; readonly pattern: Pattern }[];
  matched(dispatcher: Dispatcher, rank: number): Expr;
  unmatched(dispatcher: Dispatcher): Expr;
}

export interface NodeName {
  readonly kind: Kind;
  readonly uri: string;
  readonly local: string;
}

/**
 * Each case of the switch on names must also try the higher-ranked rules that match any name. Past this many such
 * rules, the switch ends, and the remaining rules get a switch of their own.
 */
const MOST_RIVALS = 16;

function dispatcherOf(
  { dialect }: Package,
  searches: boolean,
  declare: (before: Variable[], after: Variable[]) => Unit,
): Dispatcher {
  const focus = focusParameters(one(dialect.focusIsAlwaysNode ? Is.Node : Is.Item));
  const parameters = new Variable('parameters', HOST);
  const range = searches ? [new Variable('from', INTEGER), new Variable('to', INTEGER)] : [];
  const unit = declare([focus.item, focus.position, focus.size], [parameters, ...range]);
  return { unit, item: focus.item, parameters, range };
}

/** A dispatcher that is lowered when it is first needed. */
export function declareDispatcher(
  owner: Package,
  id: UnitId,
  searches: boolean,
  lower: (dispatcher: Dispatcher) => Expr,
): Unit {
  const dispatcher: Dispatcher = dispatcherOf(owner, searches, (before, after) => {
    const shape = { pushes: true, before, after, isOpaque: owner.isOpaque, isChecked: !owner.stylesheet.defers };
    return owner.compilation.declare(id, shape, () => lower(dispatcher));
  });
  return dispatcher.unit;
}

/** A dispatcher that makes part of another's choice. */
export function lowerDispatcher(owner: Package, searches: boolean, lower: (dispatcher: Dispatcher) => Expr): Unit {
  const dispatcher = dispatcherOf(owner, searches, (before, after) =>
    owner.compilation.unit(undefined, undefined, true, before, after),
  );
  dispatcher.unit.body = lower(dispatcher);
  return dispatcher.unit;
}

/** A call that passes a dispatcher's arguments on to another dispatcher. */
export function delegate({ unit }: Dispatcher, other: Unit): Expr {
  return ir.invoke(other, unit.parameters.map(ir.ref));
}

/** The name that a pattern matches, if it can match only one. */
function nameOf({ tests }: Pattern): NodeName | undefined {
  if (tests?.length !== 1) return undefined;
  const { kinds, uri, local } = tests[0];
  return kinds && uri !== undefined && local !== undefined ? { kind: kindsIn(kinds)[0], uri, local } : undefined;
}

export function mayMatch({ tests }: Pattern, name: NodeName): boolean {
  const passes = ({ kinds, uri = name.uri, local = name.local }: NodeTest): boolean =>
    (kinds & (1 << name.kind)) !== 0 && uri === name.uri && local === name.local;
  return tests?.some(passes) ?? true;
}

/** Chooses among the rules from one rank on: a switch on the node's name, and then the remaining rules in order. */
export function lowerDispatch(choice: Choice, dispatcher: Dispatcher, from = 0): Expr {
  const { owner, rules } = choice;
  const named = new Map<string, { name: NodeName; ranks: number[] }>();
  const general: number[] = [];
  let end = from;
  for (; end < rules.length; end++) {
    const name = nameOf(rules[end].pattern);
    const key = name ? `${name.kind} ${name.local} ${name.uri}` : '';
    if (!name) general.push(end);
    else if (general.length > MOST_RIVALS) break;
    else if (!named.get(key)?.ranks.push(end)) named.set(key, { name, ranks: [end] });
  }
  /** Puts part of the choice in a unit of its own, and returns a function that makes a call of that unit. */
  const apart = (lower: (inner: Dispatcher) => Expr): ((caller: Dispatcher) => Expr) => {
    const inner = lowerDispatcher(owner, dispatcher.range.length > 0, lower);
    return (caller) => delegate(caller, inner);
  };
  const later = end < rules.length ? apart((inner) => lowerDispatch(choice, inner, end)) : choice.unmatched;
  const remaining = (each: Dispatcher): Expr => chain(choice, each, general, later);
  if (named.size === 0) return remaining(dispatcher);
  const fallThrough = apart(remaining);
  const cases = [...named.values()].map(({ name, ranks }) => {
    const rivals = general.filter((rank) => rank < ranks[ranks.length - 1] && mayMatch(rules[rank].pattern, name));
    const candidates = rivals.concat(ranks).sort((a, b) => a - b);
    return { ...name, body: chain(choice, dispatcher, candidates, fallThrough) };
  });
  const subject = dispatcher.item;
  const byName = ir.make({ kind: 'nameSwitch', subject: ir.ref(subject), cases, otherwise: remaining(dispatcher) });
  return ir.ifElse(ir.isNode(ir.ref(subject), [{ kinds: Is.Node }]), byName, fallThrough(dispatcher));
}

/** Tries all the rules in order, with no switch. The item must be known to have the name that any of them asks for. */
export function lowerChain(choice: Choice, dispatcher: Dispatcher): Expr {
  return chain(choice, dispatcher, [...choice.rules.keys()], choice.unmatched);
}

/**
 * Tries rules in turn. A rule for a single name does not test it, so the caller must know that the node has that name.
 */
function chain(choice: Choice, dispatcher: Dispatcher, ranks: readonly number[], otherwise: Choice['unmatched']): Expr {
  const branches: Branch[] = [];
  let certain = -1;
  for (const rank of ranks) {
    const test = matches(choice, dispatcher, rank);
    if (certain < 0 && test.kind === 'literal' && test.value) certain = branches.length;
    branches.push({ test, body: choice.matched(dispatcher, rank) });
    // The rules after one that always matches are lowered only for their static errors, which a large stylesheet
    // defers.
    if (certain >= 0 && choice.owner.stylesheet.defers) break;
  }
  return certain < 0
    ? ir.decision(branches, otherwise(dispatcher))
    : ir.decision(branches.slice(0, certain), branches[certain].body);
}

function matches({ rules }: Choice, { unit, item, range }: Dispatcher, rank: number): Expr {
  const { pattern, template } = rules[rank];
  const { owner } = template;
  const test = owner.compilation.attempt(pattern.syntax.span, () =>
    lowerPattern(pattern, item, owner.scope(unit, pattern.element), nameOf(pattern) !== undefined),
  );
  const bounds = range.map((bound, i) => {
    const operator = i === 0 ? '<=' : '>';
    return ir.make({ kind: 'comparison', rules: 'value', operator, left: ir.ref(bound), right: ir.integer(rank) });
  });
  return ir.and(...bounds, test);
}
