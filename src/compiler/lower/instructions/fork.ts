import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/** The prongs are evaluated one after another. */
export function lowerFork(element: StyleElement, scope: Scope): Expr {
  return lowerSequenceConstructor(element, scope);
}
