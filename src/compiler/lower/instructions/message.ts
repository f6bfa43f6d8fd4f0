import * as ir from '../../ir/build.ts';
import { Effect, type Expr } from '../../ir/expr.ts';
import { BOOLEAN, EMPTY, NEVER } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalFlag, lowerOptionalTemplate, lowerXPath } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/** What `select` gives, and then the content. XSLT 3.0 recovers from errors in it, so there it is a function. */
function lowerContent(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  const content = ir.sequence([
    select ? lowerXPath(element, select, scope) : ir.empty(),
    lowerSequenceConstructor(element, scope),
  ]);
  return scope.rules === '3.0' ? ir.lambda([], ir.capture('sequence', content)) : ir.capture('document', content);
}

function lowerErrorCode(element: StyleElement, scope: Scope): Expr[] {
  const code = lowerOptionalTemplate(element, 'error-code', scope);
  return code ? [ir.scopeConstant(element.settings.namespaces.bindings()), code] : [ir.scopeConstant([])];
}

export function lowerMessage(element: StyleElement, scope: Scope): Expr {
  const terminates = lowerOptionalFlag(element, 'terminate', scope) ?? ir.bool(false);
  const args = [ir.ref(scope.context), lowerContent(element, scope), terminates, ...lowerErrorCode(element, scope)];
  return ir.at(element.span, ir.runtime('sendMessage', args, EMPTY, Effect.Acts));
}

export function lowerAssert(element: StyleElement, scope: Scope): Expr {
  const context = ir.ref(scope.context);
  const test = ir.lambda([], ir.truth(lowerXPath(element, element.required('test'), scope)));
  const args = [context, lowerContent(element, scope), ...lowerErrorCode(element, scope)];
  const failure = ir.at(element.span, ir.runtime('failAssertion', args, NEVER, Effect.Acts));
  return ir.ifElse(ir.runtime('assertionHolds', [context, test], BOOLEAN), ir.empty(), failure);
}
