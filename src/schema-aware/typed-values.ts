import { fail } from '../diagnostics/error.ts';
import type { SimpleType } from '../schema/components/types.ts';
import { normalizeWhiteSpace, parseLiteral, parseValue } from '../schema/values/parse-value.ts';
import { Fault, type SimpleValue } from '../schema/values/simple-value.ts';
import { type Atomic, type Boxed, QName, TypedInteger, TypedString } from '../xdm/atomic.ts';
import type { AtomicType } from '../xdm/atomic-type.ts';
import { DateTime } from '../xdm/date-time.ts';
import { quoted } from '../xdm/describe.ts';
import type { Sequence } from '../xdm/sequence.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { isBuiltIn, lineageOf } from './type-keys.ts';

class Notation extends QName {
  override get type(): AtomicType {
    return 'NOTATION';
  }
}

const LINEAGES = new WeakMap<SimpleType, readonly string[]>();

/** A boxed copy of a value, which can be given a type without changing the original. */
function newBox(value: Exclude<Atomic, boolean>): Boxed {
  if (typeof value === 'string') return new TypedString('string', value);
  if (typeof value !== 'object') return new TypedInteger('integer', value);
  // A `DateTime` has private methods, which a copy made without its constructor would lack.
  if (value instanceof DateTime) return new DateTime(value.type, value);
  return Object.assign(Object.create(Object.getPrototypeOf(value)), value);
}

/**
 * Gives a value of the nearest built-in type the schema's own type. A boolean stays as it is, since it is never boxed.
 */
export function asValueOf(type: SimpleType, value: Atomic): Atomic {
  const isNotation = type.builtIn === 'NOTATION' && value instanceof QName;
  const plain = isNotation ? new Notation(value.prefix, value.uri, value.local) : value;
  if (isBuiltIn(type) || typeof plain === 'boolean') return plain;
  let lineage = LINEAGES.get(type);
  if (!lineage) {
    lineage = lineageOf(type);
    LINEAGES.set(type, lineage);
  }
  const box: { -readonly [Key in keyof Boxed]: Boxed[Key] } = newBox(plain);
  box.lineage = lineage;
  box.plain = plain;
  return box;
}

export function itemsOf({ items }: SimpleValue): Sequence {
  const values = items.map(({ type, value }) => asValueOf(type, value));
  return values.length > 1 ? values : (values[0] ?? null);
}

/** The value of a text that has been found valid. Only the choice among a union's members needs the facets again. */
export function valueOfValid(type: SimpleType, text: string, namespaces: NamespaceScope): Sequence {
  if (type.variety === 'atomic') {
    const value = parseLiteral(normalizeWhiteSpace(type, text), type.builtIn, namespaces);
    if (value !== undefined) return asValueOf(type, value);
  }
  const value = parseValue(type, text, namespaces);
  return value instanceof Fault
    ? fail('FORG0001', `found ${quoted(text)}: expected ${value.expected}`)
    : itemsOf(value);
}
