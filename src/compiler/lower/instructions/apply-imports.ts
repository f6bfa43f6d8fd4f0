import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { ancestorsOf } from './ancestors.ts';
import { lowerNextMatch } from './next-match.ts';

export function lowerApplyImports(element: StyleElement, scope: Scope): Expr {
  if (ancestorsOf(element).some((each) => each.is('override'))) {
    element.fail('XTSE3460', 'xsl:apply-imports cannot be used inside xsl:override: use xsl:next-match');
  }
  return lowerNextMatch(element, scope);
}
