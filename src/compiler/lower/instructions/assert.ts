import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { lowerErrorCode, lowerMessageContent } from './message.ts';

export function lowerAssert(element: StyleElement, scope: Scope): Expr {
  const context = ir.ref(scope.context);
  const test = ir.lambda([], ir.truth(lowerXPath(element, element.required('test'), scope)));
  const args = [context, lowerMessageContent(element, scope), ...lowerErrorCode(element, scope)] as const;
  const failure = ir.at(element.span, ir.call('failAssertion', args));
  return ir.ifElse(ir.call('assertionHolds', [context, test]), ir.empty(), failure);
}
