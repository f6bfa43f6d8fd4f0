import type { StyleElement } from '../../../xslt/style-element.ts';
import * as ir from '../../build.ts';
import { requireNodes } from '../../conversion.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { lowerXPath } from '../attributes.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

export function lowerForEach(element: StyleElement, scope: Scope): Expr {
  const items = lowerXPath(element, element.required('select'), scope);
  const loop = ir.loopOver(scope.rules === '3.0' ? items : requireNodes(items, 'XPTY0004', 'the selection'));
  return ir.forEach(loop, lowerSequenceConstructor(element, scope.with({ focus: loop })));
}
