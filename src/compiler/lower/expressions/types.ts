import {
  type GeneralizedAtomicType,
  isGeneralizedAtomicType,
  isListType,
  LIST_ITEM_TYPES,
  type ListType,
  XS_NAMESPACE,
} from '../../../xdm/atomic-type.ts';
import { atomicSequence, type SequenceType } from '../../../xdm/sequence-type.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import { castItem, ifPresent } from '../../ir/atomic-item.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { fits, staticTypeOf } from '../../ir/static-type.ts';
import type { SyntaxOf } from '../../xpath/syntax.ts';
import { atMostOneAtomic, treat } from '../conversion.ts';
import type { Callable, Scope } from '../scope.ts';
import { lowerExpression } from './expression.ts';

type Target = GeneralizedAtomicType | ListType;

/** The namespaces with which a text is cast to `xs:QName`. */
export function namespacesForCast({ statics }: Scope): Expr {
  const bindings = statics.namespaces.bindings().filter(([prefix]) => prefix !== '');
  if (statics.defaultElementNamespace) bindings.push(['', statics.defaultElementNamespace]);
  return ir.scopeConstant(bindings);
}

export function lowerTypeTest({ keyword, operand, type }: SyntaxOf<'typeTest'>, scope: Scope): Expr {
  const value = lowerExpression(operand, scope);
  if (keyword === 'treat') return treat(value, type, { code: 'XPDY0050', role: 'the operand of "treat as"' });
  // Only a value that is there already can be left unevaluated: any other may raise an error.
  if (fits(value.type, type) && (value.kind === 'variable' || value.kind === 'literal')) return ir.bool(true);
  return ir.call('TypeTest.matches', [ir.constant('typeTest', [type]), value]);
}

export function lowerCast({ keyword, operand, type, optional }: SyntaxOf<'cast'>, scope: Scope): Expr {
  const value = lowerExpression(operand, scope);
  if (keyword === 'cast') return cast(value, type, optional, `the operand of "cast as xs:${type}"`, scope);
  const namespaces = type === 'QName' ? namespacesForCast(scope) : ir.absent();
  return ir.call('castableSequence', [ir.atomize(value), ir.string(type), ir.bool(optional), namespaces]);
}

function cast(value: Expr, type: Target, optional: boolean, role: string, scope: Scope): Expr {
  return ifPresent(atMostOneAtomic(value, role, optional), (item) => {
    if (!isListType(type)) return castItem(item, type, type === 'QName' ? namespacesForCast(scope) : undefined);
    return ir.call('castToList', [ir.atomize(item), ir.string(type)], staticTypeOf(resultOf(type)));
  });
}

function resultOf(type: Target): SequenceType {
  return isListType(type) ? atomicSequence(LIST_ITEM_TYPES[type], '*') : atomicSequence(type, '?');
}

/** The function that has a type's name (Functions and Operators 3.1, 18). With no arity, one of any arity. */
export function constructorFunction({ uri, local }: QualifiedName, arity: number | undefined): Callable | undefined {
  if (uri !== XS_NAMESPACE || (arity ?? 1) !== 1 || local === 'NOTATION' || local === 'anyAtomicType') return undefined;
  if (!isGeneralizedAtomicType(local) && !isListType(local)) return undefined;
  return {
    signature: { parameters: [atomicSequence('anyAtomicType', '?')], result: resultOf(local) },
    call([value], scope) {
      const argument = scope.statics.backwardsCompatible ? ir.first(value) : value;
      return cast(argument, local, true, `the argument of xs:${local}()`, scope);
    },
  };
}
