import type { SequenceType } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { treat } from '../conversion.ts';
import { lowerAttributeSets } from '../declarations/attribute-set.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { withSingletonFocus } from './dynamic-context.ts';
import { checkPreservable, validatedCopy, validationOf } from './validation.ts';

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
  const preserves = validationOf(element) === 'preserve';
  const copy = ir.make({ kind: 'copy', operand, copyNamespaces, inherit, preserves, content });
  return preserves
    ? ir.sequence([checkPreservable(ir.ref(scope.focus.item), false), copy])
    : validatedCopy(element, operand, copy);
}

export function lowerCopy(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  if (!select) return ir.at(element.span, shallowCopy(element, scope));
  const role = { code: 'XTTE3180', role: 'what xsl:copy selects' };
  const item = treat(lowerXPath(element, select, scope), OPTIONAL_ITEM, role);
  return withSingletonFocus(scope, item, (inner) => ir.at(element.span, shallowCopy(element, inner)));
}
