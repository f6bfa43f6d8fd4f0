import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { someOf } from './conditional-content.ts';

export function lowerWherePopulated(element: StyleElement, scope: Scope): Expr {
  const content = lowerSequenceConstructor(element, scope);
  return ir.call('wherePopulated', [ir.output(), ir.lambda([], content, true)], someOf(content));
}
