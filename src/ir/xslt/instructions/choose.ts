import { fail } from '../../../diagnostics/error.ts';
import { isBlank } from '../../../xml/characters.ts';
import { StyleElement } from '../../../xslt/style-element.ts';
import * as ir from '../../build.ts';
import { lowerDecision, type PendingBranch } from '../../decisions.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { lowerXPath } from '../attributes.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

function conditional(element: StyleElement, scope: Scope): PendingBranch {
  const test = element.required('test');
  return { ...unconditional(element, scope), text: test.value, test: () => lowerXPath(element, test, scope) };
}

function unconditional(element: StyleElement, scope: Scope): PendingBranch {
  return { span: element.span, body: () => lowerSequenceConstructor(element, scope) };
}

export function lowerIf(element: StyleElement, scope: Scope): Expr {
  return lowerDecision('if', element.span, [conditional(element, scope), { span: element.span, body: ir.empty }]);
}

export function lowerChoose(element: StyleElement, scope: Scope): Expr {
  const branches: PendingBranch[] = [];
  let otherwise: PendingBranch | undefined;
  for (const child of element.children) {
    if (!(child instanceof StyleElement) && isBlank(child.text)) continue;
    if (!(child instanceof StyleElement && (child.is('when') || child.is('otherwise')))) {
      fail('XTSE0010', 'xsl:choose can hold only xsl:when and xsl:otherwise', child.span);
    }
    if (otherwise) child.fail('XTSE0010', 'xsl:otherwise must be the last child of xsl:choose, and appear only once');
    if (child.is('when')) branches.push(conditional(child, scope));
    else otherwise = unconditional(child, scope);
  }
  if (branches.length === 0) element.fail('XTSE0010', 'xsl:choose needs at least one xsl:when');
  return lowerDecision('choose', element.span, [...branches, otherwise ?? { span: element.span, body: ir.empty }]);
}
