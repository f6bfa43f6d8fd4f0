import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { conditionalOutput, someOf } from './conditional-content.ts';
import { lowerSelectOrContent } from './content.ts';

export function lowerOnEmpty(element: StyleElement, scope: Scope): Expr {
  if (element.parent?.childrenExcept('fallback', 'catch').at(-1) !== element) {
    element.fail('XTSE0010', 'xsl:on-empty must be the last instruction of its sequence constructor');
  }
  const content = lowerSelectOrContent(element, scope, 'XTSE3185');
  return ir.call('Conditional.onEmpty', [conditionalOutput(), ir.lambda([], content, true)], someOf(content));
}
