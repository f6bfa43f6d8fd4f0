import { allowsEmpty } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { Effect, type Expr, Variable } from '../../ir/expr.ts';
import { ANY, BOOLEAN, EMPTY, HOST, type StaticType, staticTypeOf } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { convert } from '../conversion.ts';
import { lowerVariableValue } from '../declarations/variable.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { ancestorsOf } from './ancestors.ts';
import { withParameters } from './calls.ts';
import { lowerSelectOrContent } from './content.ts';
import { type Lowering, withoutCurrentRule } from './dynamic-context.ts';

/** The variable that holds the run-time state of each `xsl:iterate`. */
class Iterations {
  readonly states = new Map<StyleElement, Variable>();
}

function parameterType({ declaredType }: StyleElement): StaticType {
  return declaredType ? staticTypeOf(declaredType) : ANY;
}

function onState(state: Variable, method: string, args: readonly Expr[], type: StaticType): Expr {
  return ir.method(ir.ref(state), method, args, type, Effect.Acts);
}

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
    const turn = ir.using('parameters', onState(state, 'parameters', [], HOST), (values) =>
      bindParameters(parameters, scope, (i) => ir.field(values, String(i), parameterType(parameters[i])), body),
    );
    return ir.ifElse(onState(state, 'continues', [], BOOLEAN), turn, ir.empty());
  };
  const loop = ir.loopOver(lowerXPath(element, element.required('select'), outer));
  const start = bindParameters(
    parameters,
    outer,
    (i, scope) => lowerInitialValue(parameters[i], scope),
    (_, values) => ir.runtime('startIteration', [ir.list(values)], HOST, Effect.Creates),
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

/** The `xsl:iterate` in whose body an instruction is in a tail position (XSLT 3.0, 7.2). */
function enclosingIteration(instruction: StyleElement, scope: Scope): { iterate: StyleElement; state: Variable } {
  const { states } = packageOf(scope).state(Iterations);
  for (let at = instruction; at.parent; at = at.parent) {
    const { parent } = at;
    const isBranch = parent.is('choose') || at.is('catch');
    if (!isBranch && parent.childrenExcept('fallback', 'catch').at(-1) !== at) break;
    const state = states.get(parent);
    if (state) return { iterate: parent, state };
    if (!['if', 'choose', 'when', 'otherwise', 'try', 'catch'].some((local) => parent.is(local))) break;
  }
  const code = ancestorsOf(instruction).some((each) => each.is('iterate')) ? 'XTSE3120' : 'XTSE0010';
  return instruction.fail(code, `xsl:${instruction.name.local} must be the last thing that xsl:iterate does`);
}

export function lowerBreak(element: StyleElement, scope: Scope): Expr {
  const { state } = enclosingIteration(element, scope);
  return ir.sequence([lowerSelectOrContent(element, scope, 'XTSE3125'), onState(state, 'stop', [], EMPTY)]);
}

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
      if (!value) return ir.field(onState(state, 'parameters', [], HOST), String(i), parameterType(parameter));
      const role = { code: 'XTTE0590', role: `the value supplied for $${lexical(declaredName)}` };
      return declaredType ? ir.at(element.span, convert(value, declaredType, role)) : value;
    });
    return onState(state, 'next', [ir.list(values)], EMPTY);
  });
}
