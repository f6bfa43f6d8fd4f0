import type { SequenceType } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import { Effect, type Expr } from '../../ir/expr.ts';
import { Is, only, typed } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { treat } from '../conversion.ts';
import { lowerAttributeSets } from '../declarations/attribute-sets.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { withSingletonFocus } from './dynamic-context.ts';

const OPTIONAL_ITEM: SequenceType = { item: { is: 'item' }, occurrence: '?' };
const ONE_ITEM: SequenceType = { item: { is: 'item' }, occurrence: '' };

function shallowCopy(element: StyleElement, scope: Scope): Expr {
  const copyNamespaces = element.flag('copy-namespaces') ?? true;
  const inherit = element.flag('inherit-namespaces') ?? true;
  const attributes = lowerAttributeSets(element, scope);
  const children = lowerSequenceConstructor(element, scope);
  if (!scope.focus) return ir.raise('XTTE0945', 'xsl:copy has no context item to copy');
  const operand = treat(ir.ref(scope.focus.item), ONE_ITEM, { code: 'XTTE0945', role: 'the context item of xsl:copy' });
  const isElement = ir.isNode(ir.ref(scope.focus.item), [{ kinds: Is.Element }]);
  const content = ir.isEmpty(attributes)
    ? children
    : ir.sequence([ir.ifElse(isElement, attributes, ir.empty()), children]);
  return ir.make({ kind: 'copy', operand, copyNamespaces, inherit, content });
}

export function lowerCopy(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  if (!select) return ir.at(element.span, shallowCopy(element, scope));
  const role = { code: 'XTTE3180', role: 'what xsl:copy selects' };
  const item = treat(lowerXPath(element, select, scope), OPTIONAL_ITEM, role);
  return withSingletonFocus(scope, item, (inner) => ir.at(element.span, shallowCopy(element, inner)));
}

export function lowerCopyOf(element: StyleElement, scope: Scope): Expr {
  const items = lowerXPath(element, element.required('select'), scope);
  const copyNamespaces = ir.bool(element.flag('copy-namespaces') ?? true);
  if (only(items.type, Is.Atomic)) return scope.rules === '3.0' ? items : ir.text(ir.stringOf(items));
  return ir.map(items, (item) => {
    if (element.flag('copy-accumulators')) {
      const args = [ir.ref(scope.context), item, copyNamespaces, ir.data(element.settings.baseUri)];
      return ir.runtime('copyWithAccumulators', args, item.type, Effect.Creates);
    }
    const type = typed(item.type.items, 1, 1, { pushes: true });
    return ir.at(element.span, ir.method(ir.output(), 'copyOf', [item, copyNamespaces], type, Effect.Creates));
  });
}
