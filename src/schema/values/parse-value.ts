import { isCatchable } from '../../diagnostics/error.ts';
import { type Atomic, TypedString } from '../../xdm/atomic.ts';
import type { AtomicType } from '../../xdm/atomic-type.ts';
import { isDateTimeType, parseDateTime } from '../../xdm/date-time.ts';
import { quoted } from '../../xdm/describe.ts';
import { parseAtomic } from '../../xdm/lexical.ts';
import { normalizeSpace, tokens } from '../../xml/characters.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { ValueConstraint } from '../components/declarations.ts';
import type { SimpleType } from '../components/types.ts';
import { alternatives } from '../wording.ts';
import { keyOf } from './comparison.ts';
import { checkFacets } from './facets.ts';
import { Fault, type SimpleValue, type TypedAtom } from './simple-value.ts';

const EXAMPLES: Partial<Record<AtomicType, string>> = {
  boolean: 'true or false',
  decimal: '-12.5',
  date: '2001-12-31',
  time: '23:59:00',
  dateTime: '2001-12-31T23:59:00',
  dateTimeStamp: '2001-12-31T23:59:00Z',
  duration: 'P1Y2M3DT4H',
  language: 'en-GB',
};

/** The value that a text has in a type, with all its facets checked. `namespaces` is for QNames. */
export function parseValue(type: SimpleType, text: string, namespaces: NamespaceScope): SimpleValue | Fault {
  const parse = type.variety === 'atomic' ? parseAtom : type.variety === 'list' ? parseList : parseUnion;
  const value = parse(type, normalizeWhiteSpace(type, text), namespaces);
  return value instanceof Fault ? value : (checkFacets(type.facets, value) ?? value);
}

export function normalizeWhiteSpace({ facets }: SimpleType, text: string): string {
  const rule = facets.whiteSpace?.value;
  return rule === 'collapse' ? normalizeSpace(text) : rule === 'replace' ? text.replace(/[\t\r\n]/g, ' ') : text;
}

/** The `keyOf` of a default or fixed value in a type, or undefined if it is not valid in that type. */
export function constraintKey(type: SimpleType, { text, namespaces }: ValueConstraint): string | undefined {
  const value = parseValue(type, text, namespaces);
  return value instanceof Fault ? undefined : keyOf(value);
}

function parseAtom(type: SimpleType, text: string, namespaces: NamespaceScope): SimpleValue | Fault {
  let hint: string | undefined;
  try {
    const value = parseLiteral(text, type.builtIn, namespaces);
    if (value !== undefined) return { text, type, items: [{ value, type }] };
  } catch (error) {
    if (!isCatchable(error)) throw error;
    hint = error.message;
  }
  const example = EXAMPLES[type.builtIn];
  return new Fault('cvc-datatype-valid', `an xs:${type.builtIn}${example ? `, such as ${example}` : ''}`, hint);
}

/**
 * Parses by XML Schema 1.1. Unlike XPath's casts, which follow 1.0, it takes the year 0000, `+INF`, and any text as a
 * URI.
 */
export function parseLiteral(text: string, type: AtomicType, namespaces: NamespaceScope): Atomic | undefined {
  if (type === 'anyURI') return new TypedString(type, text);
  if (isDateTimeType(type)) return parseDateTime(text, type, true);
  if (text === '+INF' && (type === 'double' || type === 'float')) return parseAtomic('INF', type);
  return parseAtomic(text, type === 'NOTATION' ? 'QName' : type, namespaces);
}

function parseList(type: SimpleType, text: string, namespaces: NamespaceScope): SimpleValue | Fault {
  const items: TypedAtom[] = [];
  for (const token of tokens(text)) {
    const item = parseValue(type.itemType as SimpleType, token, namespaces);
    if (item instanceof Fault) return new Fault(item.code, `${item.expected} in place of ${quoted(token)}`, item.hint);
    items.push(item.items[0]);
  }
  return { text, type, items };
}

function parseUnion({ members }: SimpleType, text: string, namespaces: NamespaceScope): SimpleValue | Fault {
  const faults: Fault[] = [];
  for (const member of members) {
    const value = parseValue(member, text, namespaces);
    if (!(value instanceof Fault)) return value;
    faults.push(value);
  }
  const expected =
    members.length > 0 ? alternatives(faults.map((fault) => fault.expected)) : 'no value, as its type is xs:error';
  return new Fault('cvc-datatype-valid', expected, faults.find(({ hint }) => hint)?.hint);
}
