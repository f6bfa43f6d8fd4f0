import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { ONE_NODE, requireNodes, treat } from '../conversion.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { calleeContext } from './callee-context.ts';
import { CurrentMode, knownMode } from './current-mode.ts';
import { sorted } from './sort.ts';
import { asRecord, withParameters } from './with-param.ts';

function lowerSelection(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  if (select) {
    const items = lowerXPath(element, select, scope);
    return scope.dialect.hasXPath1Values ? requireNodes(items, 'XTTE0520', 'the selection') : items;
  }
  const role = { code: 'XTTE0510', role: 'what xsl:apply-templates selects from' };
  return ir.axis(treat(scope.contextItem(), ONE_NODE, role), 'child');
}

export function lowerApplyTemplates(element: StyleElement, scope: Scope): Expr {
  const owner = packageOf(scope);
  const loop = ir.loopOver(sorted(element, lowerSelection(element, scope), scope));
  const mode =
    element.token('mode') === '#current'
      ? (knownMode(element, owner) ?? owner.state(CurrentMode))
      : owner.modeFor(element);
  const apply = (context: Expr, parameters: Expr): Expr =>
    mode.apply([...[loop.item, loop.position, loop.size].map(ir.ref), context, parameters]);
  return withParameters(element, scope, (values, given) =>
    ir.using('context', calleeContext(element, given, scope), (context) =>
      ir.using('parameters', asRecord(values), (parameters) =>
        ir.at(element.span, ir.forEach(loop, ir.at(element.span, apply(context, parameters)))),
      ),
    ),
  );
}
