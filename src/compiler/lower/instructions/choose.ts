import { fail } from '../../../diagnostics/error.ts';
import { isBlank } from '../../../xml/characters.ts';
import type { Expr } from '../../ir/expr.ts';
import { StyleElement } from '../../xslt/style-element.ts';
import { lowerDecision, type PendingBranch } from '../decisions.ts';
import type { Scope } from '../scope.ts';
import { branchOf, lastBranchOf } from './branches.ts';

/** The children of an `xsl:choose`, once its shape has been checked. */
function partsOf(choose: StyleElement): { whens: StyleElement[]; otherwise: StyleElement | undefined } {
  const whens: StyleElement[] = [];
  let otherwise: StyleElement | undefined;
  for (const child of choose.children) {
    if (!(child instanceof StyleElement) && isBlank(child.text)) continue;
    if (!(child instanceof StyleElement && (child.is('when') || child.is('otherwise')))) {
      fail('XTSE0010', 'xsl:choose can hold only xsl:when and xsl:otherwise', child.span);
    }
    if (otherwise) child.fail('XTSE0010', 'xsl:otherwise must be the last child of xsl:choose, and appear only once');
    if (child.is('when')) whens.push(child);
    else otherwise = child;
  }
  if (whens.length === 0) choose.fail('XTSE0010', 'xsl:choose needs at least one xsl:when');
  return { whens, otherwise };
}

/** An `xsl:choose` that stands alone in an `xsl:otherwise` continues the same chain. */
export function lowerChoose(element: StyleElement, scope: Scope): Expr {
  const branches: PendingBranch[] = [];
  for (let choose = element; ; ) {
    const { whens, otherwise } = partsOf(choose);
    for (const when of whens) branches.push(branchOf(when, scope));
    const [only, ...others] = otherwise?.children ?? [];
    if (!(only instanceof StyleElement && only.is('choose')) || others.length > 0) {
      branches.push(lastBranchOf(choose, scope));
      return lowerDecision({ kind: 'choose', span: element.span }, branches, scope);
    }
    choose = only;
  }
}
