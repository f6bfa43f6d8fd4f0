import {
  type AtomicType,
  isGeneralizedAtomicType,
  isListType,
  LIST_ITEM_TYPES,
  XS_NAMESPACE,
} from '../../../xdm/atomic-type.ts';
import { atomicSequence, type SequenceType } from '../../../xdm/sequence-type.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import { castItem, ifPresent } from '../../ir/atomic-item.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { fits, Is, only, staticTypeOf } from '../../ir/static-type.ts';
import type { CastTarget } from '../../xpath/schema-context.ts';
import type { SyntaxOf } from '../../xpath/syntax.ts';
import { atMostOneAtomic, treat } from '../conversion.ts';
import type { Callable, Scope, Statics } from '../scope.ts';
import { atomized, boxedTypeOf, linkedSchema } from '../typed-values.ts';
import { lowerExpression } from './expression.ts';

/** The namespaces with which a text is cast to `xs:QName`. */
export function namespacesForCast({ statics }: Scope): Expr {
  const bindings = statics.namespaces.bindings().filter(([prefix]) => prefix !== '');
  if (statics.defaultElementNamespace) bindings.push(['', statics.defaultElementNamespace]);
  return ir.scopeConstant(bindings);
}

export function lowerTypeTest({ keyword, operand, type }: SyntaxOf<'typeTest'>, scope: Scope): Expr {
  const value = lowerExpression(operand, scope);
  if (keyword === 'treat') return treat(value, type, { code: 'XPDY0050', role: 'the operand of "treat as"' });
  // The test is folded only for a variable or a literal. Any other operand must be evaluated, as it may raise an error.
  if (fits(value.type, type) && (value.kind === 'variable' || value.kind === 'literal')) return ir.bool(true);
  return ir.call('TypeTest.matches', [ir.constant('typeTest', [type]), value]);
}

export function lowerCast({ keyword, operand, type, optional }: SyntaxOf<'cast'>, scope: Scope): Expr {
  const value = lowerExpression(operand, scope);
  if (keyword === 'cast') return cast(value, type, optional, `the operand of "cast as ${nameOf(type)}"`, scope);
  const values = atomized(value, scope.statics);
  if (typeof type !== 'string') {
    return ir.call('Schema.castable', [
      linkedSchema(),
      values,
      ir.string(type.key),
      ir.bool(optional),
      namespacesForCast(scope),
    ]);
  }
  const namespaces = type === 'QName' ? namespacesForCast(scope) : ir.absent();
  return ir.call('castableSequence', [values, ir.string(type), ir.bool(optional), namespaces]);
}

function nameOf(type: CastTarget): string {
  return typeof type === 'string' ? `xs:${type}` : type.name;
}

function cast(value: Expr, type: CastTarget, optional: boolean, role: string, scope: Scope): Expr {
  return ifPresent(atMostOneAtomic(value, role, scope.statics, optional), (item) => {
    if (typeof type !== 'string') {
      const args = [linkedSchema(), ir.atomize(item), ir.string(type.key), namespacesForCast(scope)] as const;
      return ir.call('Schema.cast', args, boxedTypeOf(type.result));
    }
    // A value of a schema's type has the static type of its built-in base, but the cast must still remove its own type.
    if (
      scope.statics.schema?.isAware &&
      /^(decimal|float|anyURI)$/.test(type) &&
      only(item.type, Is.Numeric | Is.AnyUri) &&
      item.kind !== 'literal'
    ) {
      return ir.call(
        'cast',
        [item, ir.string(type as AtomicType), ir.absent()],
        staticTypeOf(atomicSequence(type as AtomicType)),
      );
    }
    if (!isListType(type)) return castItem(item, type, type === 'QName' ? namespacesForCast(scope) : undefined);
    return ir.call('castToList', [ir.atomize(item), ir.string(type)], staticTypeOf(resultOf(type)));
  });
}

function resultOf(type: CastTarget): SequenceType {
  if (typeof type !== 'string') return { ...type.result, occurrence: type.result.occurrence || '?' };
  return isListType(type) ? atomicSequence(LIST_ITEM_TYPES[type], '*') : atomicSequence(type, '?');
}

/** The function that has a type's name (Functions and Operators 3.1, 18). With no arity, one of any arity. */
export function constructorFunction(
  name: QualifiedName,
  arity: number | undefined,
  { schema }: Statics,
): Callable | undefined {
  const { uri, local } = name;
  const isBuiltIn = uri === XS_NAMESPACE && (isGeneralizedAtomicType(local) || isListType(local));
  const type = isBuiltIn ? local : schema?.types?.castTarget(name);
  if (!type || (arity ?? 1) !== 1 || type === 'NOTATION' || type === 'anyAtomicType') return undefined;
  return {
    signature: { parameters: [atomicSequence('anyAtomicType', '?')], result: resultOf(type) },
    call([value], scope) {
      const argument = scope.statics.backwardsCompatible ? ir.first(value) : value;
      return cast(argument, type, true, `the argument of ${nameOf(type)}()`, scope);
    },
  };
}
