import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { conditionalOutput, someOf } from './conditional-content.ts';
import { lowerSelectOrContent } from './content.ts';

export function lowerOnNonEmpty(element: StyleElement, scope: Scope): Expr {
  const content = lowerSelectOrContent(element, scope, 'XTSE3185');
  return ir.call('Conditional.onNonEmpty', [conditionalOutput(), ir.lambda([], content, true)], someOf(content));
}
