import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, one, only, typed } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { checkPreservable, validatedCopy, validationOf } from './validation.ts';

export function lowerCopyOf(element: StyleElement, scope: Scope): Expr {
  const items = lowerXPath(element, element.required('select'), scope);
  const copyNamespaces = ir.bool(element.flag('copy-namespaces') ?? true);
  const validation = validationOf(element);
  const preserves = validation === 'preserve';
  if (only(items.type, Is.Atomic)) return scope.dialect.hasXPath1Values ? ir.text(ir.stringOf(items)) : items;
  const typing = preserves ? ir.string('preserve') : ir.absent();
  const copyOf = (item: Expr): Expr => {
    if (element.flag('copy-accumulators')) {
      const asked = validation === 'strip' ? ir.absent() : ir.string(validation);
      const args = [ir.ref(scope.context), item, copyNamespaces, ir.data(element.settings.baseUri), asked] as const;
      return ir.call('copyWithAccumulators', args, one(item.type.items));
    }
    const type = typed(item.type.items, 1, 1, { pushes: true });
    return validatedCopy(element, item, ir.call('Output.copyOf', [ir.output(), item, copyNamespaces, typing], type));
  };
  return ir.map(items, (item) => {
    const check = preserves ? checkPreservable(item, element.flag('copy-namespaces') === false) : ir.empty();
    return ir.at(element.span, ir.sequence([check, copyOf(item)]));
  });
}
