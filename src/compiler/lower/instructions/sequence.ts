import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSelectOrContent } from './content.ts';

export function lowerSequence(element: StyleElement, scope: Scope): Expr {
  return lowerSelectOrContent(element, scope, 'XTSE3185');
}
