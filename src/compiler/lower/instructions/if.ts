import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { emptyBranch, lastBranch, lowerDecision } from '../decisions.ts';
import type { Scope } from '../scope.ts';
import { branchOf } from './branches.ts';

export function lowerIf(element: StyleElement, scope: Scope): Expr {
  const otherwise = element.attribute('else');
  const last = otherwise
    ? lastBranch(otherwise.span, () => lowerXPath(element, otherwise, scope))
    : emptyBranch(element.span);
  return lowerDecision({ kind: 'if', span: element.span }, [branchOf(element, scope), last], scope);
}
