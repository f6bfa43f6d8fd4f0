import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

export function lowerMap(element: StyleElement, scope: Scope): Expr {
  const content = ir.capture('sequence', lowerSequenceConstructor(element, scope));
  return ir.at(element.span, ir.call('mapOfMaps', [content]));
}
