import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { requireNodes } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { withoutCurrentRule } from './dynamic-context.ts';
import { sorted } from './sort.ts';

export function lowerForEach(element: StyleElement, scope: Scope): Expr {
  const selected = lowerXPath(element, element.required('select'), scope);
  const items = scope.dialect.hasXPath1Values ? requireNodes(selected, 'XPTY0004', 'the selection') : selected;
  const loop = ir.loopOver(sorted(element, items, scope));
  return withoutCurrentRule(scope, (inner) =>
    ir.forEach(loop, lowerSequenceConstructor(element, inner.with({ focus: loop }), element.childrenExcept('sort'))),
  );
}
