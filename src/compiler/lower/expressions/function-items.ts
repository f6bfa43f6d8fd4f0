import { fail, XsltError } from '../../../diagnostics/error.ts';
import type { Signature } from '../../../xdm/sequence-type.ts';
import { expanded, lexical, type QualifiedName } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { ANY, HOST, Is, optional, typed } from '../../ir/static-type.ts';
import { FN_NAMESPACE, type SyntaxOf } from '../../xpath/syntax.ts';
import { focusArguments } from '../compilation.ts';
import { convert } from '../conversion.ts';
import type { Callable, Scope } from '../scope.ts';
import { findFunction, unknownFunction } from './call.ts';
import { lowerExpression } from './expression.ts';

/** The most parameters of a function item; JavaScript's own limit is 65,535. Only `concat` can have a use for more. */
const MOST_PARAMETERS = 10_000;

/** A function item. Its body gets the arguments unconverted, and none of the XSLT context of its maker or caller. */
function functionItem(
  signature: Signature,
  name: QualifiedName | undefined,
  scope: Scope,
  body: (args: readonly Expr[], scope: Scope) => Expr,
): Expr {
  const parameters = signature.parameters.map(() => new Variable('argument', ANY));
  const context = new Variable('context', HOST);
  const result = body(parameters.map(ir.ref), scope.with({ context }));
  const initial = (): Expr => ir.field(ir.field(ir.ref(scope.context), 'run'), 'context');
  const lambda = ir.lambda(parameters, context.used ? ir.bind(context, initial(), result) : result);
  const type = typed(Is.Function, 1, 1, { declared: { is: 'function', signature } });
  return ir.call('closure', [ir.data(signature), lambda, ir.data(name)], type);
}

export function lowerInlineFunction({ parameters, result, body }: SyntaxOf<'inlineFunction'>, scope: Scope): Expr {
  const signature = { parameters: parameters.map(({ type }) => type), result };
  return functionItem(signature, undefined, scope.with({ focus: undefined }), (args, outer) => {
    const values = parameters.map(({ name, type }, i) =>
      convert(args[i], type, { code: 'XPTY0004', role: `$${lexical(name)} of the inline function` }, scope.statics),
    );
    const variables = parameters.map(({ name }, i) => ir.variableFor(name.local, values[i]));
    const inner = parameters.reduce((each, { name }, i) => each.withLocal(expanded(name), variables[i]), outer);
    const role = "the inline function's result";
    const value = convert(lowerExpression(body, inner), result, { code: 'XPTY0004', role }, scope.statics);
    return variables.reduceRight((rest, variable, i) => ir.bind(variable, values[i], rest), value);
  });
}

/** The function keeps the focus and the static context of the reference (XPath 3.1, 3.1.6). */
export function lowerFunctionReference({ name, arity, span }: SyntaxOf<'functionReference'>, scope: Scope): Expr {
  const callable = findFunction(name, arity, scope);
  if (!callable) throw unknownFunction(name, arity, scope).at(span);
  if (arity > MOST_PARAMETERS) {
    const isConcat = name.uri === FN_NAMESPACE && arity <= MOST_PARAMETERS * 100;
    if (!isConcat) fail('FOAR0002', `a function cannot have ${arity} parameters`, span);
    return ir.call('wideConcat', [ir.data(name), ir.integer(arity)]);
  }
  try {
    return functionItem(callable.signature, name, scope.with({ current: undefined }), (args, inner) =>
      callable.call(args, inner),
    );
  } catch (error) {
    throw error instanceof XsltError ? error.at(span) : error;
  }
}

/** A static call in which some arguments, given here as undefined, are `?`. */
export function lowerPartialApplication(callable: Callable, args: readonly (Expr | undefined)[], scope: Scope): Expr {
  const { parameters, result } = callable.signature;
  const values = args.map(
    (arg, i) =>
      arg &&
      convert(arg, parameters[i], { code: 'XPTY0004', role: `argument ${i + 1} of the function` }, scope.statics),
  );
  const fixed = values.map((value) => value && { value, variable: ir.variableFor('fixed', value) });
  const signature = { parameters: parameters.filter((_, i) => !args[i]), result };
  const item = functionItem(signature, undefined, scope, (given, inner) => {
    let next = 0;
    return callable.call(
      fixed.map((each) => (each ? ir.ref(each.variable) : given[next++])),
      inner,
    );
  });
  return fixed.reduceRight((body, each) => (each ? ir.bind(each.variable, each.value, body) : body), item);
}

export function lowerDynamicCall({ callee, args }: SyntaxOf<'dynamicCall'>, scope: Scope): Expr {
  const value = lowerExpression(callee, scope);
  const target = ir.call('functionOfArity', [value, ir.integer(args.length)]);
  const values = args.map((arg) => (arg ? lowerExpression(arg, scope) : ir.absent()));
  if (args.includes(undefined)) return ir.call('partiallyApply', [target, ir.list(values)]);
  return ir.call(value.type.items & Is.Function ? 'FunctionItem.call' : 'MapOrArray.call', [target, ...values]);
}

export function lowerFunctionLookup([name, arity]: readonly Expr[], scope: Scope): Expr {
  const { context, site } = scope;
  const args = [ir.ref(context), ir.data(site), name, ir.bare(arity), ir.list(focusArguments(scope))] as const;
  return ir.call('lookupFunction', args, optional(Is.Function));
}
