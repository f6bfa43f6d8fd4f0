import * as ir from '../../ir/build.ts';
import { type Expr, type Loop, Variable } from '../../ir/expr.ts';
import { Is, many, only, typed } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { withTypedValues } from '../typed-values.ts';
import { lowerSelectOrContent } from './content.ts';
import { inTemporaryState, type Lowering, withoutCurrentRule } from './dynamic-context.ts';

/** Lowers `body` with the focus that one turn of a loop gives. */
export type Focusing = (loop: Required<Loop>, scope: Scope, body: Lowering) => Expr;

const onItem: Focusing = (loop, scope, body) => body(scope.with({ focus: loop }));

const SORT_ATTRIBUTES = ['order', 'data-type', 'lang', 'case-order', 'collation', 'stable'];

/** The `SortKey` of an `xsl:sort` or `xsl:merge-key`. Its attributes are evaluated once, with the outer focus. */
export function lowerSortKey(element: StyleElement, scope: Scope): Expr {
  const attributes: Record<string, Expr> = {};
  for (const name of SORT_ATTRIBUTES) {
    const value = lowerOptionalTemplate(element, name, scope);
    if (value) attributes[name] = value;
  }
  const { defaultCollation, baseUri } = element.settings;
  const args = [ir.ref(scope.context), ir.record(attributes), ir.string(defaultCollation), ir.data(baseUri)] as const;
  return ir.at(element.span, ir.call('sortKey', args));
}

/** The `KeyValue` of an `xsl:sort` or `xsl:merge-key` for the context item. */
export function lowerKeyValue(element: StyleElement, outer: Scope, code: string): Expr {
  const hasValue = element.attribute('select') || element.children.length > 0;
  const key = withoutCurrentRule(outer, (inner) =>
    inTemporaryState(inner, (scope) => (hasValue ? lowerSelectOrContent(element, scope, code) : scope.contextItem())),
  );
  const value = withTypedValues(key, element.settings);
  const dataType = element.token('data-type');
  const { isVersion1 } = outer.dialect;
  const isSingle = element.settings.backwardsCompatible || value.type.max < 2;
  // A merge key stays an item, since current-merge-key() shows it.
  if (element.is('sort') && isSingle && only(value.type, isVersion1 ? Is.Item : Is.Node | Is.Atomic)) {
    // XSLT 1.0 converts to a number by way of a string, which matters only for a boolean.
    const viaString = isVersion1 && (value.type.items & Is.Boolean) !== 0;
    if (dataType === 'number') return ir.bare(ir.numberOf(viaString ? ir.stringOf(value) : value));
    const isText = value.type.min === 1 && only(value.type, Is.Node | Is.Textual);
    if (dataType === 'text' || isVersion1 || isText) return ir.bare(ir.stringOf(value));
  }
  const atomized = ir.atomize(value);
  const values = element.settings.backwardsCompatible ? ir.first(atomized) : atomized;
  return ir.at(element.span, ir.call('sortKeyValue', [values]));
}

/** Sorts items by an instruction's `xsl:sort` children. Each key is computed once for each item. */
export function sorted(element: StyleElement, items: Expr, scope: Scope, focusing = onItem): Expr {
  const sorts = element.elements('sort');
  if (sorts.length === 0) return items;
  const { type } = items;
  const unsorted = new Variable('unsorted', { ...many(type.items || Is.Item), declared: type.declared });
  const columns = sorts.map((sort, i) => {
    if (i > 0 && sort.attribute('stable')) sort.fail('XTSE1017', 'only the first xsl:sort can have a stable attribute');
    const loop = ir.loopOver(ir.ref(unsorted));
    return ir.forEach(
      loop,
      focusing(loop, scope, (inner) => lowerKeyValue(sort, inner, 'XTSE1015')),
    );
  });
  const args = [ir.ref(unsorted), ir.list(sorts.map((sort) => lowerSortKey(sort, scope))), ir.list(columns)] as const;
  const result = ir.call('sortByKeys', args, typed(type.items, type.min, 2, { declared: type.declared }));
  return ir.bind(unsorted, items, ir.at(sorts[0].span, result));
}
