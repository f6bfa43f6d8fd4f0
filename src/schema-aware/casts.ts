import { fail, XsltError } from '../diagnostics/error.ts';
import { describeType, type SimpleType } from '../schema/components/types.ts';
import { parseValue } from '../schema/values/parse-value.ts';
import { Fault } from '../schema/values/simple-value.ts';
import { type Atomic, Boxed, Double, Float, QName, TypedString, typeOf, Untyped } from '../xdm/atomic.ts';
import { derivesFrom } from '../xdm/atomic-type.ts';
import { cast } from '../xdm/cast.ts';
import { describeItem } from '../xdm/describe.ts';
import type { Sequence } from '../xdm/sequence.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { isBuiltIn, keyOf, pureMembers } from './type-keys.ts';
import { itemsOf } from './typed-values.ts';

function isText(value: Atomic): boolean {
  return (
    typeof value === 'string' || value instanceof Untyped || (value instanceof TypedString && value.type !== 'anyURI')
  );
}

function isInstance(value: Atomic, type: SimpleType): boolean {
  if (isBuiltIn(type)) return derivesFrom(typeOf(value), type.builtIn);
  return value instanceof Boxed && value.lineage?.includes(keyOf(type)) === true;
}

/** The form that a pattern facet is tested against. XML Schema's differs from XPath's for floating-point numbers. */
function canonicalText(value: Atomic): string {
  if (!(value instanceof Double || value instanceof Float) || !Number.isFinite(value.value)) return value.toString();
  const [mantissa, exponent] = Number(value.toString()).toExponential().split('e');
  return `${Object.is(value.value, -0) ? '-' : ''}${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

function castText(text: string, type: SimpleType, source: Atomic, namespaces: NamespaceScope): Sequence {
  const value = parseValue(type, text, namespaces);
  if (!(value instanceof Fault)) return itemsOf(value);
  const message = `${describeItem(source)} is not a valid ${describeType(type)}: expected ${value.expected}`;
  throw new XsltError('FORG0001', message).note(value.hint);
}

function castToAtomic(value: Atomic, type: SimpleType): Sequence {
  if (value instanceof QName && (type.builtIn === 'QName' || type.builtIn === 'NOTATION')) {
    return castText(value.toString(), type, value, NamespaceScope.of([[value.prefix, value.uri]]));
  }
  return castText(canonicalText(cast(value, type.builtIn)), type, value, NamespaceScope.INITIAL);
}

function castToUnion(value: Atomic, type: SimpleType): Sequence {
  const members = type.members.filter(({ variety }) => variety !== 'list');
  const isMember = members.flatMap((each) => pureMembers(each) ?? each).some((each) => isInstance(value, each));
  let result: Sequence | undefined = isMember ? value : undefined;
  for (const member of members) result ??= attempt(value, member, NamespaceScope.INITIAL);
  if (result === undefined) return fail('FORG0001', `${describeItem(value)} is not a valid ${describeType(type)}`);
  if (Object.keys(type.facets).length > 0)
    castText(canonicalText(result as Atomic), type, value, NamespaceScope.INITIAL);
  return result;
}

/** Casts to any simple type of a schema (Functions and Operators 3.1, 19.3). */
export function castTo(value: Atomic, type: SimpleType, namespaces: NamespaceScope): Sequence {
  if (isText(value)) return castText(value.toString(), type, value, namespaces);
  if (type.variety === 'list') fail('XPTY0004', `${describeItem(value)} cannot be cast to ${describeType(type)}`);
  return type.variety === 'union' ? castToUnion(value, type) : castToAtomic(value, type);
}

/** Undefined if the cast fails. */
export function attempt(value: Atomic, type: SimpleType, namespaces: NamespaceScope): Sequence | undefined {
  try {
    return castTo(value, type, namespaces);
  } catch (error) {
    if (error instanceof XsltError) return undefined;
    throw error;
  }
}
