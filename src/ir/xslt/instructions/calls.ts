import { expanded, lexical } from '../../../xml/names.ts';
import type { StyleElement } from '../../../xslt/style-element.ts';
import * as ir from '../../build.ts';
import { ONE_NODE, requireNodes, treat } from '../../conversion.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { lowerXPath } from '../attributes.ts';
import { packageOf } from '../package.ts';
import { lowerVariableValue } from '../variable.ts';

/** Evaluates the `xsl:with-param` children once, and gives `call` the ordinary ones and the context with the rest. */
function withParameters(
  element: StyleElement,
  scope: Scope,
  call: (values: Record<string, Expr>, context: Expr) => Expr,
): Expr {
  const values: Record<string, Expr> = {};
  const tunnelled: Record<string, Expr> = {};
  const bindings = element.elements('with-param').map((parameter) => {
    const value = lowerVariableValue(parameter, scope);
    const variable = ir.variableFor(parameter.declaredName.local, value);
    (parameter.flag('tunnel') ? tunnelled : values)[expanded(parameter.declaredName)] = ir.ref(variable);
    return { variable, value };
  });
  const context = ir.ref(scope.context);
  const inner =
    Object.keys(tunnelled).length === 0 ? context : ir.method(context, 'withTunnel', [ir.record(tunnelled)]);
  const body = ir.using('context', inner, (each) => call(values, each));
  return bindings.reduceRight((rest, { variable, value }) => ir.bind(variable, value, rest), body);
}

function focusArguments({ focus }: Scope): Expr[] {
  return focus ? [focus.item, focus.position, focus.size].map(ir.ref) : [ir.empty(), ir.integer(0), ir.integer(0)];
}

export function lowerCallTemplate(element: StyleElement, scope: Scope): Expr {
  const name = element.declaredName;
  const template =
    packageOf(scope).templates.get(expanded(name)) ??
    element.fail('XTSE0650', `there is no template named ${lexical(name)}`);
  return withParameters(element, scope, (values, context) =>
    ir.at(
      element.span,
      template.invoke(focusArguments(scope), context, (key) => values[key] ?? ir.absent()),
    ),
  );
}

export function lowerApplyTemplates(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  const role = 'what xsl:apply-templates selects from';
  const items = select
    ? lowerXPath(element, select, scope)
    : ir.axis(treat(scope.contextItem(), ONE_NODE, { code: 'XTTE0510', role }), 'child');
  const loop = ir.loopOver(scope.rules === '3.0' ? items : requireNodes(items, 'XTTE0520', 'the selection'));
  const attribute = element.attribute('mode');
  const mode = packageOf(scope).mode(attribute ? expanded(element.qname(attribute)) : element.settings.defaultMode);
  return withParameters(element, scope, (values, context) =>
    ir.using('parameters', Object.keys(values).length > 0 ? ir.record(values) : ir.absent(), (parameters) => {
      const focus = [loop.item, loop.position, loop.size].map(ir.ref);
      return ir.forEach(loop, ir.at(element.span, ir.invoke(mode.unit, [...focus, context, parameters])));
    }),
  );
}
