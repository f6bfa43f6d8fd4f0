import * as ir from '../../ir/build.ts';
import { type Expr, type Loop, Variable } from '../../ir/expr.ts';
import { EMPTY, HOST, Is, many, PUSHED, type StaticType } from '../../ir/static-type.ts';
import type { StyleAttribute, StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerXPath } from '../attributes.ts';
import { lowerMatches } from '../patterns/pattern.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { atomized } from '../typed-values.ts';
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
export function onGroup(itemType: StaticType, setter: 'Context.withGroup' | 'Context.withMergeGroup'): Focusing {
  return ({ item: group, position, size }, scope, body) => {
    const item = new Variable('item', itemType);
    const initial = ir.field(ir.field(ir.ref(group), 'items'), '0', itemType);
    const focused = scope.with({ focus: { item, position, size } });
    return ir.bind(
      item,
      initial,
      inContext(focused, (context) => ir.call(setter, [context, ir.ref(group)]), body),
    );
  };
}

/** The output to which consecutive groups are written as each ends. It is absent if the groups are kept for later. */
interface GroupOutput {
  readonly out: Expr;
  readonly type: StaticType;
}

/** Lowers the key or the pattern, and gives the call that adds an item of the population to a grouper. */
function lowerAddition(
  element: StyleElement,
  population: Required<Loop>,
  scope: Scope,
): (grouper: Expr, output: GroupOutput) => Expr {
  const attribute = groupingAttribute(element);
  const { local } = attribute.name;
  const item = ir.ref(population.item);
  if (local.endsWith('-with')) {
    const matches = lowerMatches(element, attribute, population.item, scope);
    const add = local === 'group-starting-with' ? 'ConsecutiveGroups.addStarting' : 'ConsecutiveGroups.addEnding';
    return (grouper, { out, type }) => ir.call(add, [grouper, out, item, matches], type);
  }
  const keys = atomized(lowerXPath(element, attribute, scope.with({ focus: population })), element.settings);
  const isComposite = element.flag('composite') ?? false;
  if (local === 'group-by')
    return (grouper) => ir.call(isComposite ? 'GroupsByKey.addComposite' : 'GroupsByKey.add', [grouper, item, keys]);
  return (grouper, { out, type }) =>
    ir.call('ConsecutiveGroups.addAdjacent', [grouper, out, item, keys, ir.bool(isComposite)], type);
}

function lowerCollation(element: StyleElement, scope: Scope): Expr {
  const { defaultCollation, baseUri } = element.settings;
  const uri = lowerOptionalTemplate(element, 'collation', scope) ?? ir.string(defaultCollation);
  return ir.at(element.span, ir.call('groupingCollation', [uri, ir.data(baseUri)]));
}

/**
 * The population is fed to a grouper one item at a time. Consecutive groups are processed as they end, unless they
 * are sorted or counted, so that the input can stream.
 */
function lowerGrouping(element: StyleElement, scope: Scope): Expr {
  const population = ir.loopOver(lowerXPath(element, element.required('select'), scope));
  const addition = lowerAddition(element, population, scope);
  const isByKey = element.attribute('group-by') !== undefined;
  const variable = new Variable('grouper', HOST);
  const grouper = ir.ref(variable);
  const here = (call: Expr): Expr => ir.at(element.span, call);

  const focusing = onGroup(population.item.type, 'Context.withGroup');
  const formed = here(ir.call(isByKey ? 'GroupsByKey.groups' : 'ConsecutiveGroups.groups', [grouper], many(Is.Host)));
  const groups = ir.loopOver(sorted(element, formed, scope, focusing), 'group');
  const body = focusing(groups, scope, (inner) =>
    lowerSequenceConstructor(element, inner, element.childrenExcept('sort')),
  );

  const streams = !isByKey && !groups.size.used && element.elements('sort').length === 0;
  const output: GroupOutput = streams ? { out: ir.output(), type: PUSHED } : { out: ir.absent(), type: EMPTY };
  const action = streams ? ir.lambda([groups.item, groups.position], body, true) : ir.absent();
  const collation = lowerCollation(element, scope);
  return ir.bind(
    variable,
    isByKey ? ir.call('groupsByKey', [collation]) : ir.call('consecutiveGroups', [collation, action]),
    ir.sequence([
      ir.forEach(population, here(addition(grouper, output))),
      isByKey ? ir.empty() : here(ir.call('ConsecutiveGroups.endGroup', [grouper, output.out], output.type)),
      streams ? ir.empty() : ir.forEach(groups, body),
    ]),
  );
}

export function lowerForEachGroup(element: StyleElement, scope: Scope): Expr {
  return withoutCurrentRule(scope, (inner) => lowerGrouping(element, inner));
}
