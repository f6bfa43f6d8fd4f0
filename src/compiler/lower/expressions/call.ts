import { XsltError } from '../../../diagnostics/error.ts';
import { didYouMean } from '../../../diagnostics/suggest.ts';
import { dialectOf } from '../../../dialect/dialect.ts';
import { RAISE_VERSION } from '../../../dialect/rules.ts';
import { lexical, type QualifiedName } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { FN_NAMESPACE, type SyntaxOf } from '../../xpath/syntax.ts';
import { explainForeignCall } from '../extensions/foreign-code.ts';
import type { Callable, Scope } from '../scope.ts';
import { lowerExpression } from './expression.ts';
import { lowerPartialApplication } from './function-items.ts';
import { libraryFunction } from './library-call.ts';
import { constructorFunction } from './types.ts';

/** The function that a static call or reference names. With no arity, one of any arity. */
export function findFunction(name: QualifiedName, arity: number | undefined, scope: Scope): Callable | undefined {
  const callable = scope.surroundings.userFunction(name, arity) ?? libraryFunction(name, arity, scope);
  return callable ?? (scope.dialect.isVersion1 ? undefined : constructorFunction(name, arity, scope.statics));
}

export function lowerCall({ name, nameSpan, args, span }: SyntaxOf<'call'>, scope: Scope): Expr {
  const callable = findFunction(name, args.length, scope);
  if (!callable) {
    const error = unknownFunction(name, args.length, scope).at(nameSpan);
    // An extension that this processor lacks is an error only if it is called (XSLT 3.0, 24.1.2).
    const { backwardsCompatible, forwardsCompatible } = scope.statics;
    const mayBeMissing =
      name.uri === FN_NAMESPACE ? forwardsCompatible && scope.dialect.isVersion1 : backwardsCompatible;
    if (mayBeMissing) return ir.raise('XTDE1425', error.message);
    // libxslt looks every function up as it runs.
    if (scope.dialect.defersUnknownNames) return ir.at(nameSpan, ir.raise('XPST0017', error.message));
    throw error;
  }
  const values = args.map((arg) => arg && lowerExpression(arg, scope));
  try {
    const isComplete = values.every((value) => value !== undefined);
    return isComplete ? callable.call(values, scope) : lowerPartialApplication(callable, values, scope);
  } catch (error) {
    throw error instanceof XsltError ? error.at(span) : error;
  }
}

export function unknownFunction(name: QualifiedName, arity: number, scope: Scope): XsltError {
  const { library } = scope.surroundings;
  const written = name.uri === FN_NAMESPACE && !name.prefix ? name.local : lexical(name);
  if (findFunction(name, undefined, scope)) {
    return new XsltError('XPST0017', `${written}() cannot take ${arity} argument${arity === 1 ? '' : 's'}`);
  }
  const explanation = explainForeignCall(name, scope.surroundings.hasScriptFor?.(name.uri) ?? false);
  if (explanation) return new XsltError('XPST0017', explanation);
  const error = new XsltError('XPST0017', `there is no function named ${written}`);
  const [elsewhere] = library.find(name, dialectOf('3.0'));
  if (elsewhere?.definition.isOtherVendors) return error.note('it is available without --xsltproc or --saxon');
  if (!elsewhere && !constructorFunction(name, undefined, scope.statics))
    return error.note(didYouMean(name.local, library.namesIn(name.uri, scope.dialect)));
  return error.note(RAISE_VERSION);
}
