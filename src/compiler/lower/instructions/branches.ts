import * as ir from '../../ir/build.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { expressionScope, lowerXPath } from '../attributes.ts';
import { emptyBranch, type PendingBranch } from '../decisions.ts';
import { lowerExpression } from '../expressions/expression.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/** The branch that an `xsl:when`, `xsl:otherwise` or `xsl:if` gives. Its result is an attribute's, or its content's. */
export function branchOf(element: StyleElement, scope: Scope): PendingBranch {
  const test = element.is('otherwise') ? undefined : element.required('test');
  const result = element.attribute(element.is('if') ? 'then' : 'select');
  return {
    span: element.span,
    text: test?.value,
    parseTest: test && (() => element.xpath(test)),
    lowerTest: (syntax) => ir.at(syntax.span, lowerExpression(syntax, expressionScope(element, scope))),
    lowerBody: () => (result ? lowerXPath(element, result, scope) : lowerSequenceConstructor(element, scope)),
  };
}

/** The branch for when no test of an `xsl:choose` or `xsl:switch` is true. */
export function lastBranchOf(element: StyleElement, scope: Scope): PendingBranch {
  const [otherwise] = element.elements('otherwise');
  return otherwise ? branchOf(otherwise, scope) : emptyBranch(element.span);
}
