import type { StyleElement } from '../../../xslt/style-element.ts';
import * as ir from '../../build.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

export function lowerCopy(element: StyleElement, scope: Scope): Expr {
  const copyNamespaces = element.flag('copy-namespaces') ?? true;
  const inherit = element.flag('inherit-namespaces') ?? true;
  const content = lowerSequenceConstructor(element, scope);
  return ir.at(element.span, ir.make({ kind: 'copy', operand: scope.contextItem(), copyNamespaces, inherit, content }));
}
