import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, one } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

export function lowerMap(element: StyleElement, scope: Scope): Expr {
  const content = ir.capture('sequence', lowerSequenceConstructor(element, scope));
  return ir.at(element.span, ir.runtime('mapOfMaps', [content], one(Is.Map)));
}
