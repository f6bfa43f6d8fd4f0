import * as ir from '../../ir/build.ts';
import { Effect, type Expr, type Loop, Variable } from '../../ir/expr.ts';
import { EMPTY, HOST, Is, many, PUSHED, type StaticType } from '../../ir/static-type.ts';
import type { StyleAttribute, StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerXPath } from '../attributes.ts';
import { lowerMatches } from '../patterns/pattern.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { inContext, withoutCurrentRule } from './dynamic-context.ts';
import { type Focusing, sorted } from './sort.ts';

const METHODS = ['group-by', 'group-adjacent', 'group-starting-with', 'group-ending-with'];

function groupingAttribute(element: StyleElement): StyleAttribute {
  const [attribute, ...others] = METHODS.flatMap((name) => element.attribute(name) ?? []);
  if (!attribute || others.length > 0) {
    element.fail('XTSE1080', `xsl:for-each-group needs exactly one of ${METHODS.join(', ')}`);
  }
  if (attribute.name.local.endsWith('-with') && (element.attribute('collation') || element.attribute('composite'))) {
    element.fail('XTSE1090', `${attribute.name.local} cannot go with a collation or composite attribute`);
  }
  return attribute;
}

/** In a loop over groups, the group is the current one, and its first item is the context item. */
export function onGroup(itemType: StaticType, setter: 'withGroup' | 'withMergeGroup'): Focusing {
  return ({ item: group, position, size }, scope, body) => {
    const item = new Variable('item', itemType);
    const initial = ir.field(ir.field(ir.ref(group), 'items'), '0', itemType);
    const focused = scope.with({ focus: { item, position, size } });
    return ir.bind(item, initial, inContext(focused, setter, [ir.ref(group)], body));
  };
}

/** The method of the grouper that takes an item of the population, with its arguments after the item. */
function lowerAddition(element: StyleElement, population: Required<Loop>, scope: Scope): [string, ...Expr[]] {
  const attribute = groupingAttribute(element);
  const { local } = attribute.name;
  if (local.endsWith('-with')) {
    const matches = lowerMatches(element, attribute, population.item, scope);
    return [local === 'group-starting-with' ? 'addStarting' : 'addEnding', matches];
  }
  const keys = ir.atomize(lowerXPath(element, attribute, scope.with({ focus: population })));
  const isComposite = element.flag('composite') ?? false;
  return local === 'group-by'
    ? [isComposite ? 'addComposite' : 'add', keys]
    : ['addAdjacent', keys, ir.bool(isComposite)];
}

function lowerCollation(element: StyleElement, scope: Scope): Expr {
  const { defaultCollation, baseUri } = element.settings;
  const uri = lowerOptionalTemplate(element, 'collation', scope) ?? ir.string(defaultCollation);
  return ir.at(element.span, ir.runtime('groupingCollation', [uri, ir.data(baseUri)], HOST));
}

/**
 * The population is fed to a grouper one item at a time. Consecutive groups are processed as they end, unless they
 * are sorted or counted, so that the input can stream.
 */
function lowerGrouping(element: StyleElement, scope: Scope): Expr {
  const population = ir.loopOver(lowerXPath(element, element.required('select'), scope));
  const [adder, ...keys] = lowerAddition(element, population, scope);
  const grouper = new Variable('grouper', HOST);
  const call = (name: string, args: readonly Expr[], type: StaticType): Expr =>
    ir.at(element.span, ir.method(ir.ref(grouper), name, args, type, Effect.Acts));

  const focusing = onGroup(population.item.type, 'withGroup');
  const groups = ir.loopOver(sorted(element, call('groups', [], many(Is.Host)), scope, focusing), 'group');
  const body = focusing(groups, scope, (inner) =>
    lowerSequenceConstructor(element, inner, element.childrenExcept('sort')),
  );

  const isByKey = element.attribute('group-by') !== undefined;
  const streams = !isByKey && !groups.size.used && element.elements('sort').length === 0;
  const out = isByKey ? [] : [streams ? ir.output() : ir.absent()];
  const type = streams ? PUSHED : EMPTY;
  const action = streams ? [ir.lambda([groups.item, groups.position], body, true)] : [];
  const args = [lowerCollation(element, scope), ...action];
  return ir.bind(
    grouper,
    ir.runtime(isByKey ? 'groupsByKey' : 'consecutiveGroups', args, HOST, Effect.Creates),
    ir.sequence([
      ir.forEach(population, call(adder, [...out, ir.ref(population.item), ...keys], type)),
      isByKey ? ir.empty() : call('endGroup', out, type),
      streams ? ir.empty() : ir.forEach(groups, body),
    ]),
  );
}

export function lowerForEachGroup(element: StyleElement, scope: Scope): Expr {
  return withoutCurrentRule(scope, (inner) => lowerGrouping(element, inner));
}
