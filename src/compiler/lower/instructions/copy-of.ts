import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, only, typed } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import type { Scope } from '../scope.ts';

export function lowerCopyOf(element: StyleElement, scope: Scope): Expr {
  const items = lowerXPath(element, element.required('select'), scope);
  const copyNamespaces = ir.bool(element.flag('copy-namespaces') ?? true);
  if (only(items.type, Is.Atomic)) return scope.dialect.hasXPath1Values ? ir.text(ir.stringOf(items)) : items;
  return ir.map(items, (item) => {
    if (element.flag('copy-accumulators')) {
      const args = [ir.ref(scope.context), item, copyNamespaces, ir.data(element.settings.baseUri)] as const;
      return ir.call('copyWithAccumulators', args, item.type);
    }
    const type = typed(item.type.items, 1, 1, { pushes: true });
    return ir.at(element.span, ir.call('Output.copyOf', [ir.output(), item, copyNamespaces], type));
  });
}
