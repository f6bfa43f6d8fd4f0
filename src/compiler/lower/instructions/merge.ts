import { atomicSequence } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, many, one } from '../../ir/static-type.ts';
import { FN_NAMESPACE } from '../../xpath/syntax.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { convert } from '../conversion.ts';
import { findFunction } from '../expressions/call.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { withoutCurrentRule, withSingletonFocus } from './dynamic-context.ts';
import { onGroup } from './for-each-group.ts';
import { lowerKeyValue, lowerSortKey } from './sort.ts';
import { lowerSourceReading } from './source-document.ts';

function checkSources(sources: readonly StyleElement[]): void {
  for (const [i, source] of sources.entries()) {
    const name = source.token('name');
    if (name !== undefined && sources.slice(0, i).some((other) => other.token('name') === name)) {
      source.fail('XTSE3190', `there are two merge sources named ${name}`);
    }
    if (source.elements('merge-key').length !== sources[0].elements('merge-key').length) {
      source.fail('XTSE2200', 'every xsl:merge-source must have the same number of merge keys');
    }
    const readsDocuments = source.attribute('for-each-source') !== undefined;
    if (source.attribute('for-each-item') && (readsDocuments || source.flag('streamable'))) {
      source.fail('XTSE3195', 'for-each-item cannot go with for-each-source or streamable');
    }
    const validating = source.attribute('validation') ?? source.attribute('type');
    if (validating && !readsDocuments)
      source.fail('XTSE0020', `${validating.name.local} needs a for-each-source attribute`);
    if (!readsDocuments && !source.attribute('for-each-item') && source.attribute('use-accumulators')) {
      source.fail('XTSE3195', 'use-accumulators needs a for-each-source attribute');
    }
  }
}

/** The items of `for-each-item`, or the documents of `for-each-source`. Undefined if the source has neither. */
function lowerAnchors(source: StyleElement, scope: Scope): Expr | undefined {
  const [items, uris] = [source.attribute('for-each-item'), source.attribute('for-each-source')];
  if (!uris) return items && lowerXPath(source, items, scope);
  const role = { code: 'XPTY0004', role: 'the value of for-each-source' };
  const strings = convert(lowerXPath(source, uris, scope), atomicSequence('string', '*'), role, source.settings);
  return ir.map(strings, (uri) => lowerSourceReading(source, ir.stringOf(uri), scope));
}

/** The `MergeItem`s of one input sequence. Those of a streamable source are snapshots (XSLT 3.0, 15.4). */
function lowerInput(source: StyleElement, scope: Scope): Expr {
  const selected = lowerXPath(source, source.required('select'), scope);
  const name = { prefix: '', uri: FN_NAMESPACE, local: 'snapshot' };
  const snapshot = source.flag('streamable') ? findFunction(name, 1, scope) : undefined;
  const loop = ir.loopOver(snapshot ? snapshot.call([selected], scope) : selected);
  const item = ir.ref(loop.item);
  const values = source
    .elements('merge-key')
    .map((key) => withSingletonFocus(scope, item, (inner) => lowerKeyValue(key, inner, 'XTSE3200')));
  return ir.forEach(loop, ir.record({ item, position: ir.ref(loop.position), values: ir.list(values) }));
}

function lowerSource(source: StyleElement, scope: Scope): Expr {
  const anchors = lowerAnchors(source, scope);
  const loop = anchors && ir.loopOver(anchors);
  const items = loop ? ir.forEach(loop, lowerInput(source, scope.with({ focus: loop }))) : lowerInput(source, scope);
  return ir.record({
    name: ir.data(source.token('name')),
    sortsFirst: ir.bool(source.flag('sort-before-merge') ?? false),
    items: ir.call('toArray', [items]),
  });
}

export function lowerMerge(element: StyleElement, outer: Scope): Expr {
  const sources = element.elements('merge-source');
  const [action] = element.elements('merge-action');
  checkSources(sources);
  return withoutCurrentRule(outer, (scope) => {
    const keys = sources.map((source) => ir.list(source.elements('merge-key').map((key) => lowerSortKey(key, scope))));
    const merged = ir.using('keys', ir.at(element.span, ir.call('commonMergeKeys', [ir.list(keys)])), (common) =>
      ir.call('mergeGroups', [common, ir.list(sources.map((each) => lowerSource(each, scope)))], many(Is.Host)),
    );
    const groups = ir.loopOver(ir.at(element.span, merged), 'group');
    const focusing = onGroup(one(Is.Item), 'Context.withMergeGroup');
    return ir.forEach(
      groups,
      focusing(groups, scope, (inner) => lowerSequenceConstructor(action, inner)),
    );
  });
}
