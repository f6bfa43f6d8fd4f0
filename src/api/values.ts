import { fail } from '../diagnostics/error.ts';
import type { Rules } from '../dialect/rules.ts';
import { expandName } from '../driver/names.ts';
import type { ByName } from '../runtime/program.ts';
import { XNode } from '../tree/node.ts';
import { XArray } from '../xdm/array.ts';
import { Boxed, Double, Float, TypedInteger, Untyped } from '../xdm/atomic.ts';
import { castText } from '../xdm/cast.ts';
import { Decimal } from '../xdm/decimal.ts';
import { XMap } from '../xdm/map.ts';
import { type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import type { Named, Value } from './types.ts';

function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function toSequence(value: Value, rules: Rules): Sequence {
  return isList(value) ? value.flatMap((member) => toItem(member, rules) ?? []) : toItem(value, rules);
}

function toItem(value: Value, rules: Rules): Item | null {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return toNumeric(value, rules);
  if (typeof value !== 'object') return fail('XPTY0004', `a JavaScript ${typeof value} is not an XPath value`);
  if (value instanceof Date) return castText(String(value.toJSON()), 'dateTime');
  if (isList(value)) return new XArray(value.map((member) => toItem(member, rules)));
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    fail('XPTY0004', `a JavaScript ${value.constructor.name} is not an XPath value`);
  }
  return XMap.of(Object.entries(value).map(([key, member]) => [key, toItem(member, rules)]));
}

/** A whole number is an `xs:integer`, which every numeric type accepts. XPath 1.0 has doubles only. */
function toNumeric(value: number | bigint, rules: Rules): Item {
  const number = Number(value);
  if (rules !== '3.0' || Object.is(value, -0)) return new Double(number);
  if (Number.isSafeInteger(number)) return number;
  return typeof value === 'bigint' ? value : new Double(value);
}

/** Text is untyped under 3.0 rules, as on the command line, so that a parameter's `as` converts it. */
export function toParameters(values: Named<Value> = {}, rules: Rules): ByName<Sequence> {
  const convert = (value: Value): Sequence =>
    typeof value === 'string' && rules === '3.0' ? new Untyped(value) : toSequence(value, rules);
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [expandName(name), convert(value)]));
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
