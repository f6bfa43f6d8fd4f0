import { allowsEmpty } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { HOST } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { lowerVariableValue } from '../declarations/variable.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { lowerSelectOrContent } from './content.ts';
import { type Lowering, withoutCurrentRule } from './dynamic-context.ts';
import { Iterations, parameterType } from './iteration-state.ts';

/** Binds parameters in turn, each to what `value` gives with those before it in scope. */
function bindParameters(
  parameters: readonly StyleElement[],
  scope: Scope,
  value: (index: number, scope: Scope) => Expr,
  body: (scope: Scope, values: Expr[]) => Expr,
  bound: Expr[] = [],
): Expr {
  if (bound.length === parameters.length) return body(scope, bound);
  const name = parameters[bound.length].declaredName;
  const initial = value(bound.length, scope);
  const variable = ir.variableFor(name.local, initial);
  const inner = scope.withLocal(expanded(name), variable);
  return ir.bind(variable, initial, bindParameters(parameters, inner, value, body, [...bound, ir.ref(variable)]));
}

function lowerInitialValue(parameter: StyleElement, scope: Scope): Expr {
  const { declaredType, declaredName, children } = parameter;
  if (declaredType && !allowsEmpty(declaredType) && !parameter.attribute('select') && children.length === 0) {
    parameter.fail('XTSE3520', `the iteration parameter $${lexical(declaredName)} needs an initial value`);
  }
  return lowerVariableValue(parameter, scope);
}

/** An ordinary loop, whose remaining turns do nothing once `xsl:break` has been evaluated. */
export function lowerIterate(element: StyleElement, outer: Scope): Expr {
  const parameters = element.elements('param');
  const state = new Variable('iteration', HOST);
  packageOf(outer).state(Iterations).states.set(element, state);
  const unlessBroken = (scope: Scope, body: Lowering): Expr => {
    const turn = ir.using('parameters', ir.call('Iteration.parameters', [ir.ref(state)]), (values) =>
      bindParameters(parameters, scope, (i) => ir.field(values, String(i), parameterType(parameters[i])), body),
    );
    return ir.ifElse(ir.call('Iteration.continues', [ir.ref(state)]), turn, ir.empty());
  };
  const loop = ir.loopOver(lowerXPath(element, element.required('select'), outer));
  const start = bindParameters(
    parameters,
    outer,
    (i, scope) => lowerInitialValue(parameters[i], scope),
    (_, values) => ir.call('startIteration', [ir.list(values)]),
  );
  const turns = withoutCurrentRule(outer, (scope) => {
    const body = unlessBroken(scope.with({ focus: loop }), (inner) =>
      lowerSequenceConstructor(element, inner, element.childrenExcept('param', 'on-completion')),
    );
    const completions = element
      .elements('on-completion')
      .map((completion) =>
        unlessBroken(scope.with({ focus: undefined }), (inner) => lowerSelectOrContent(completion, inner, 'XTSE3125')),
      );
    return ir.sequence([ir.forEach(loop, body), ...completions]);
  });
  return ir.bind(state, start, turns);
}
