import { atomicSequence } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { Syntax } from '../../xpath/syntax.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { expressionScope } from '../attributes.ts';
import { convert } from '../conversion.ts';
import { isGuard, lowerDecision, type PendingBranch } from '../decisions.ts';
import { compareGenerally } from '../expressions/comparison.ts';
import { lowerExpression } from '../expressions/expression.ts';
import type { Scope } from '../scope.ts';
import { branchOf, lastBranchOf } from './branches.ts';

/** A range of more integers than this is tested by its bounds, and is not spelt out as keys. */
const LONGEST_RANGE = 100;

/** The values of an `xsl:when`, one by one as far as they are listed, so that each constant can become a key. */
function lowerValues(syntax: Syntax, scope: Scope): Expr[] {
  if (syntax.kind === 'sequence') return syntax.items.flatMap((item) => lowerValues(item, scope));
  if (syntax.kind === 'range') {
    const [from, to] = [syntax.left, syntax.right].map((bound) =>
      bound.kind === 'number' && bound.type === 'integer' ? Number(bound.text) : Number.NaN,
    );
    if (Number.isSafeInteger(from) && Number.isSafeInteger(to) && to - from < LONGEST_RANGE) {
      return Array.from({ length: to - from + 1 }, (_, i) => ir.integer(from + i));
    }
  }
  return [lowerExpression(syntax, scope)];
}

/** The selector is evaluated once. Each test is then `selector = values`, which the optimizer makes a lookup. */
export function lowerSwitch(element: StyleElement, scope: Scope): Expr {
  const select = element.required('select');
  const syntax = element.xpath(select);
  const own = expressionScope(element, scope);
  const role = { code: 'XPTY0004', role: 'what xsl:switch selects' };
  const value = ir.at(
    select.span,
    convert(lowerExpression(syntax, own), atomicSequence('anyAtomicType'), role, element.settings),
  );
  return ir.using('selector', value, (selector) => {
    const caseOf = (when: StyleElement): PendingBranch => ({
      ...branchOf(when, scope),
      isGuard: (test) => isGuard(syntax) || isGuard(test),
      lowerTest(test) {
        const values = lowerValues(test, expressionScope(when, scope));
        const comparisons = values.map((each) => compareGenerally('=', selector, each, own));
        return ir.at(test.span, ir.logical('or', comparisons));
      },
    });
    const branches = [...element.elements('when').map(caseOf), lastBranchOf(element, scope)];
    return lowerDecision({ kind: 'switch', span: element.span, selector: select.value }, branches, scope);
  });
}
