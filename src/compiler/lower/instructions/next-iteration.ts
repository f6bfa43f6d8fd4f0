import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { convert } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { enclosingIteration, parameterType } from './iteration-state.ts';
import { withParameters } from './with-param.ts';

export function lowerNextIteration(element: StyleElement, scope: Scope): Expr {
  const { iterate, state } = enclosingIteration(element, scope);
  const parameters = iterate.elements('param');
  for (const given of element.elements('with-param')) {
    const name = given.declaredName;
    if (!parameters.some(({ declaredName }) => expanded(declaredName) === expanded(name))) {
      given.fail('XTSE3130', `xsl:iterate has no parameter named ${lexical(name)}`);
    }
  }
  return withParameters(element, scope, (given) => {
    const values = parameters.map((parameter, i) => {
      const { declaredName, declaredType } = parameter;
      const value = given[expanded(declaredName)];
      if (!value)
        return ir.field(ir.call('Iteration.parameters', [ir.ref(state)]), String(i), parameterType(parameter));
      const role = { code: 'XTTE0590', role: `the value supplied for $${lexical(declaredName)}` };
      return declaredType ? ir.at(element.span, convert(value, declaredType, role, element.settings)) : value;
    });
    return ir.call('Iteration.next', [ir.ref(state), ir.list(values)]);
  });
}
