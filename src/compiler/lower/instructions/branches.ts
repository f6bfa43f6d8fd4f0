import * as ir from '../../ir/build.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { expressionScope } from '../attributes.ts';
import type { PendingBranch } from '../decisions.ts';
import { lowerExpression } from '../expressions/expression.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

export function branchOf(element: StyleElement, scope: Scope): PendingBranch {
  const test = element.is('otherwise') ? undefined : element.required('test');
  return {
    span: element.span,
    text: test?.value,
    parseTest: test && (() => element.xpath(test)),
    lowerTest: (syntax) => ir.at(syntax.span, lowerExpression(syntax, expressionScope(element, scope))),
    lowerBody: () => lowerSequenceConstructor(element, scope),
  };
}

export function implicitBranch({ span }: StyleElement): PendingBranch {
  return { span, implicit: true, lowerTest: ir.empty, lowerBody: ir.empty };
}
