import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerVariableValue } from '../declarations/variable.ts';
import type { Scope } from '../scope.ts';

type Parameters = Record<string, Expr>;

/**
 * Evaluates the `xsl:with-param` children once. `call` gets the ordinary parameters, and a context that has the tunnel
 * parameters.
 */
export function withParameters(
  element: StyleElement,
  scope: Scope,
  call: (values: Parameters, context: Expr) => Expr,
): Expr {
  const values: Parameters = {};
  const tunnelled: Parameters = {};
  const bindings = element.elements('with-param').map((parameter) => {
    const name = parameter.declaredName;
    const key = expanded(name);
    if (scope.dialect.refusesRivals && (key in values || key in tunnelled)) {
      parameter.fail('XTSE0670', `the parameter ${lexical(name)} is given twice`);
    }
    const value = lowerVariableValue(parameter, scope, element.is('evaluate') ? 'XTTE0590' : 'XTTE0570');
    const variable = ir.variableFor(name.local, value);
    (parameter.flag('tunnel') ? tunnelled : values)[key] = ir.ref(variable);
    return { variable, value };
  });
  let context = ir.ref(scope.context);
  if (Object.keys(tunnelled).length > 0) context = ir.call('Context.withTunnel', [context, ir.record(tunnelled)]);
  const body = ir.using('context', context, (each) => call(values, each));
  return bindings.reduceRight((rest, { variable, value }) => ir.bind(variable, value, rest), body);
}

/** The parameters as a mode takes them. */
export function asRecord(values: Parameters): Expr {
  return Object.keys(values).length > 0 ? ir.record(values) : ir.absent();
}
