import { isParameterName } from '../../../serialize/parameters.ts';
import { lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { HOST } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerValueTemplate, lowerXPath } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/** The result's file name. The instruction's aliases give it in different attributes: `select`, `file` or `href`. */
function lowerName(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  if (select) return ir.stringOf(lowerXPath(element, select, scope));
  return (
    lowerOptionalTemplate(element, 'file', scope) ??
    lowerOptionalTemplate(element, 'href', scope) ??
    element.fail('XTSE0010', `${lexical(element.name)} needs an href attribute`)
  );
}

export function lowerOutputDocument(element: StyleElement, scope: Scope): Expr {
  const parameters = element.attributes
    .filter(({ name }) => name.uri === '' && (isParameterName(name.local) || name.local === 'append'))
    .map((attribute) => [attribute.name.local, lowerValueTemplate(element, attribute, scope)]);
  const context = new Variable('context', HOST);
  const args = [
    ir.ref(scope.context),
    lowerName(element, scope),
    ir.record(Object.fromEntries(parameters)),
    ir.scopeConstant(element.settings.namespaces.bindings()),
    ir.lambda([context], lowerSequenceConstructor(element, scope.with({ context })), true),
  ] as const;
  return ir.at(element.span, ir.call('writeDocument', args));
}
