import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalFlag, lowerOptionalTemplate, lowerXPath } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/**
 * A message's content: what `select` gives, then the children. XSLT 3.0 recovers from errors in it, so under 3.0 rules
 * it is a function for the runtime to call.
 */
export function lowerMessageContent(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  const content = ir.sequence([
    select ? lowerXPath(element, select, scope) : ir.empty(),
    lowerSequenceConstructor(element, scope),
  ]);
  return scope.dialect.isVersion1 ? ir.capture('document', content) : ir.lambda([], ir.capture('sequence', content));
}

export function lowerErrorCode(element: StyleElement, scope: Scope): [namespaces: Expr, code?: Expr] {
  const code = lowerOptionalTemplate(element, 'error-code', scope);
  return code ? [ir.scopeConstant(element.settings.namespaces.bindings()), code] : [ir.scopeConstant([])];
}

export function lowerMessage(element: StyleElement, scope: Scope): Expr {
  const terminates = lowerOptionalFlag(element, 'terminate', scope) ?? ir.bool(false);
  const args = [
    ir.ref(scope.context),
    lowerMessageContent(element, scope),
    terminates,
    ...lowerErrorCode(element, scope),
  ] as const;
  return ir.at(element.span, ir.call('sendMessage', args));
}
