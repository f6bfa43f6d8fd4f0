import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

export function lowerDocument(element: StyleElement, scope: Scope): Expr {
  return ir.capture('document', lowerSequenceConstructor(element, scope), element.settings.baseUri);
}
