// Parses text as a value of a built-in atomic type.

import { fail } from '../diagnostics/error.ts';
import { isNCName, normalizeSpace, splitQName, trimSpace } from '../xml/characters.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { type Atomic, Double, Float, type Integer, QName, TypedInteger, TypedString, Untyped } from './atomic.ts';
import type { AtomicType, GeneralizedAtomicType } from './atomic-type.ts';
import { parseBinary } from './binary.ts';
import { isDateTimeType, parseDateTime } from './date-time.ts';
import { Decimal } from './decimal.ts';
import { parseDouble } from './double.ts';
import { parseDuration } from './duration.ts';

export const INTEGER_RANGES: Partial<Record<AtomicType, readonly [least: Integer, most: Integer]>> = {
  nonPositiveInteger: [-Infinity, 0],
  negativeInteger: [-Infinity, -1],
  long: [-0x8000_0000_0000_0000n, 0x7fff_ffff_ffff_ffffn],
  int: [-0x8000_0000, 0x7fff_ffff],
  short: [-0x8000, 0x7fff],
  byte: [-0x80, 0x7f],
  nonNegativeInteger: [0, Infinity],
  positiveInteger: [1, Infinity],
  unsignedLong: [0, 0xffff_ffff_ffff_ffffn],
  unsignedInt: [0, 0xffff_ffff],
  unsignedShort: [0, 0xffff],
  unsignedByte: [0, 0xff],
};

/** An integer as a value of `xs:integer` or a type derived from it, or undefined if it is out of range. */
export function restrictInteger(value: Integer, type: AtomicType): Atomic | undefined {
  const range = INTEGER_RANGES[type];
  if (!range) return value;
  return value >= range[0] && value <= range[1] ? new TypedInteger(type, value) : undefined;
}

export function parseInteger(text: string): Integer | undefined {
  return text.includes('.') ? undefined : Decimal.parse(text)?.unscaled;
}

function parseBoolean(text: string): boolean | undefined {
  return text === 'true' || text === '1' ? true : text === 'false' || text === '0' ? false : undefined;
}

function parseQName(text: string, namespaces: NamespaceScope): QName | undefined {
  const parts = splitQName(text);
  if (!parts) return undefined;
  const [prefix, local] = parts;
  const uri = namespaces.lookup(prefix);
  return prefix && !uri ? fail('FONS0004', `the prefix ${prefix} is not declared`) : new QName(prefix, uri, local);
}

function restrictString(text: string, type: AtomicType, isValid: boolean): TypedString | undefined {
  return isValid ? new TypedString(type, text) : undefined;
}

/** The value that a text denotes in a type (XML Schema 1.0, part 2), or undefined if it denotes none. */
export function parseAtomic(
  text: string,
  type: GeneralizedAtomicType,
  namespaces = NamespaceScope.INITIAL,
): Atomic | undefined {
  const trimmed = trimSpace(text);
  switch (type) {
    case 'string':
      return text;
    case 'untypedAtomic':
    case 'anyAtomicType':
      return new Untyped(text);
    case 'numeric':
    case 'double':
    case 'float': {
      const value = parseDouble(trimmed);
      return value === undefined ? undefined : type === 'float' ? new Float(value) : new Double(value);
    }
    case 'decimal':
      return Decimal.parse(trimmed);
    case 'boolean':
      return parseBoolean(trimmed);
    case 'normalizedString':
      return new TypedString(type, text.replace(/[\t\r\n]/g, ' '));
    case 'token':
      return new TypedString(type, normalizeSpace(text));
    case 'anyURI':
      // A URI reference may hold any character that could be escaped, so only a bad % escape or an empty scheme is
      // invalid.
      return restrictString(normalizeSpace(text), type, !/%(?![\dA-Fa-f]{2})|^:/.test(trimmed));
    case 'language':
      return restrictString(trimmed, type, /^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$/.test(trimmed));
    case 'NMTOKEN':
      return restrictString(trimmed, type, trimmed !== '' && isNCName(`_${trimmed.replaceAll(':', '_')}`));
    case 'Name':
      return restrictString(trimmed, type, isNCName(trimmed.replaceAll(':', '_')));
    case 'NCName':
    case 'ID':
    case 'IDREF':
    case 'ENTITY':
      return restrictString(trimmed, type, isNCName(trimmed));
    case 'duration':
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return parseDuration(trimmed, type);
    case 'hexBinary':
    case 'base64Binary':
      return parseBinary(trimmed, type);
    case 'QName':
      return parseQName(trimmed, namespaces);
    case 'NOTATION':
    case 'error':
      return undefined;
    default: {
      if (isDateTimeType(type)) return parseDateTime(trimmed, type);
      const value = parseInteger(trimmed);
      return value === undefined ? undefined : restrictInteger(value, type);
    }
  }
}
