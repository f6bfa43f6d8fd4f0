import { fail } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { XNode } from '../tree/node.ts';
import { XArray } from '../xdm/array.ts';
import { Boxed, Double, Float, TypedInteger } from '../xdm/atomic.ts';
import { castText } from '../xdm/cast.ts';
import { Decimal } from '../xdm/decimal.ts';
import { XMap } from '../xdm/map.ts';
import { type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import { isParsedDocument, type ParsedDocument } from './parsed-document.ts';
import type { Value } from './value-types.ts';

/** What converting a JavaScript value to an XPath value needs. */
export interface Conversion {
  readonly dialect: Dialect;
  /** The node that stands for a parsed document in this run. */
  readonly nodeOf?: (document: ParsedDocument) => XNode;
}

function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function toSequence(value: Value, conversion: Conversion): Sequence {
  return isList(value) ? value.flatMap((member) => toItem(member, conversion) ?? []) : toItem(value, conversion);
}

function toItem(value: Value, conversion: Conversion): Item | null {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return toNumeric(value, conversion.dialect);
  if (typeof value !== 'object') return fail('XPTY0004', `a JavaScript ${typeof value} is not an XPath value`);
  if (value instanceof Date) return castText(String(value.toJSON()), 'dateTime');
  if (isParsedDocument(value)) {
    return (
      conversion.nodeOf?.(value) ?? fail('XPTY0004', 'a parsed document can only be an input or a parameter of a run')
    );
  }
  if (isList(value)) return new XArray(value.map((member) => toItem(member, conversion)));
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    fail('XPTY0004', `a JavaScript ${value.constructor.name} is not an XPath value`);
  }
  return XMap.of(Object.entries(value).map(([key, member]) => [key, toItem(member, conversion)]));
}

/** A whole number is an `xs:integer`, which every numeric type accepts. XPath 1.0 has doubles only. */
function toNumeric(value: number | bigint, dialect: Dialect): Item {
  const number = Number(value);
  if (dialect.hasXPath1Values || Object.is(value, -0)) return new Double(number);
  if (Number.isSafeInteger(number)) return number;
  return typeof value === 'bigint' ? value : new Double(value);
}

export function fromSequence(sequence: Sequence): Value {
  const values = toArray(sequence).map(fromItem);
  return values.length > 1 ? values : (values[0] ?? null);
}

function fromItem(item: Item): Value {
  if (typeof item !== 'object') return item;
  if (item instanceof XNode) return item.stringValue;
  if (item instanceof Double || item instanceof Float || item instanceof TypedInteger) return item.value;
  if (item instanceof Decimal) return Number(item.toString());
  if (item instanceof Boxed) return item.toString();
  if (item instanceof XArray) return item.members().map(fromSequence);
  if (!(item instanceof XMap)) fail('XPTY0004', 'a function cannot be passed to JavaScript');
  return Object.fromEntries([...item.entries()].map(({ key, value }) => [String(key), fromSequence(value)]));
}
