import { fail, XsltError } from '../diagnostics/error.ts';
import { tokens } from '../xml/characters.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { type Atomic, type Boxed, Double, Float, QName, TypedString, typeOf, Untyped } from './atomic.ts';
import { derivesFrom, type GeneralizedAtomicType, isListType, LIST_ITEM_TYPES, type ListType } from './atomic-type.ts';
import { Binary } from './binary.ts';
import { effectiveBoolean } from './boolean.ts';
import { DateTime, isDateTimeType } from './date-time.ts';
import { describeItem, quoted } from './describe.ts';
import { Duration } from './duration.ts';
import { parseAtomic, restrictInteger } from './lexical.ts';
import { decimalOf, doubleOf, integerOf, isNumeric, type Numeric } from './numeric.ts';

/**
 * Casts a value (Functions and Operators 3.1, 19). `namespaces` is for a cast to `xs:QName`; its default namespace
 * should be the default element namespace.
 */
export function cast(value: Atomic, type: GeneralizedAtomicType, namespaces?: NamespaceScope): Atomic {
  const result = attempt(value, type, namespaces);
  if (result === null) fail('XPTY0004', `${describeItem(value)} cannot be cast to xs:${type}`);
  return result ?? invalidValue(value.toString(), type);
}

/** Casts a string, or the text of an untyped value. */
export function castText(text: string, type: GeneralizedAtomicType, namespaces?: NamespaceScope): Atomic {
  return parseAtomic(text, type, namespaces) ?? invalidValue(text, type);
}

export function castToList(value: Atomic, type: ListType): Atomic[] {
  const text = textOf(value) ?? fail('XPTY0004', `${describeItem(value)} cannot be cast to xs:${type}`);
  const items = tokens(text).map((token) => castText(token, LIST_ITEM_TYPES[type]));
  return items.length > 0 ? items : invalidValue(text, type);
}

export function castable(value: Atomic, type: GeneralizedAtomicType | ListType, namespaces?: NamespaceScope): boolean {
  try {
    return (isListType(type) ? castToList(value, type) : attempt(value, type, namespaces)) != null;
  } catch (error) {
    if (error instanceof XsltError) return false;
    throw error;
  }
}

export function invalidValue(text: string, type: GeneralizedAtomicType | ListType): never {
  return fail('FORG0001', `${quoted(text)} is not a valid xs:${type}`);
}

/** The text of a value that is cast by reading it as a literal. */
function textOf(value: Atomic): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof Untyped || (value instanceof TypedString && value.type !== 'anyURI')
    ? value.value
    : undefined;
}

/**
 * Tries a cast. Returns undefined if this value is not valid in the target type, and null if casts between the two
 * types are not allowed at all.
 */
function attempt(value: Atomic, type: GeneralizedAtomicType, namespaces?: NamespaceScope): Atomic | undefined | null {
  if (typeOf(value) === type) return (value as Boxed).plain ?? value;
  const text = textOf(value);
  if (text !== undefined) return parseAtomic(text, type, namespaces);
  if (type === 'error' || (type === 'numeric' && typeof value !== 'boolean' && !isNumeric(value))) return undefined;
  if (type === 'untypedAtomic' || derivesFrom(type, 'string')) return parseAtomic(value.toString(), type);
  if (typeof value === 'boolean') return fromNumber(Number(value), type === 'numeric' ? 'double' : type);
  if (isNumeric(value)) return fromNumber(value, type);
  if (value instanceof DateTime) return fromDateTime(value, type);
  if (value instanceof Duration) {
    const isDuration = type === 'duration' || type === 'yearMonthDuration' || type === 'dayTimeDuration';
    return isDuration ? new Duration(type, value.months, value.seconds) : null;
  }
  if (value instanceof QName && type === 'QName') return new QName(value.prefix, value.uri, value.local);
  if (value instanceof Binary && (type === 'hexBinary' || type === 'base64Binary'))
    return new Binary(type, value.bytes);
  return null;
}

function fromNumber(value: Numeric, type: GeneralizedAtomicType): Atomic | undefined | null {
  switch (type) {
    case 'numeric':
      return value;
    case 'double':
      return new Double(doubleOf(value));
    case 'float':
      return new Float(doubleOf(value));
    case 'decimal':
      return decimalOf(value);
    case 'boolean':
      return effectiveBoolean(value);
    default:
      return type !== 'error' && derivesFrom(type, 'integer') ? restrictInteger(integerOf(value), type) : null;
  }
}

function fromDateTime(value: DateTime, type: GeneralizedAtomicType): Atomic | undefined | null {
  const isAllowed = value.primitive === 'dateTime' || (value.type === 'date' && type !== 'time');
  if (!isAllowed || !isDateTimeType(type)) return null;
  return type === 'dateTimeStamp' && value.timezone === undefined ? undefined : new DateTime(type, value);
}
