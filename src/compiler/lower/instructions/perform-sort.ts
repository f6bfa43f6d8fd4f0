import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSelectOrContent } from './content.ts';
import { sorted } from './sort.ts';

export function lowerPerformSort(element: StyleElement, scope: Scope): Expr {
  const items = lowerSelectOrContent(element, scope, 'XTSE1040', element.childrenExcept('sort', 'fallback'));
  return sorted(element, ir.capture('sequence', items, element.settings.baseUri), scope);
}
