import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerDecision } from '../decisions.ts';
import type { Scope } from '../scope.ts';
import { branchOf, implicitBranch } from './branches.ts';

export function lowerIf(element: StyleElement, scope: Scope): Expr {
  return lowerDecision('if', element.span, [branchOf(element, scope), implicitBranch(element)], scope);
}
