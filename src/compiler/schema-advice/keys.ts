/** Which constants the nodes of a class can be equal to. */
import type { SimpleType } from '../../schema/components/types.ts';
import { keyOf } from '../../schema/values/comparison.ts';
import { BOUND_FACETS, BOUNDS } from '../../schema/values/facets.ts';
import { parseValue } from '../../schema/values/parse-value.ts';
import { Fault, type SimpleValue } from '../../schema/values/simple-value.ts';
import { derivesFrom } from '../../xdm/atomic-type.ts';
import { doubleOf, type Numeric } from '../../xdm/numeric.ts';
import { NamespaceScope } from '../../xml/namespaces.ts';
import type { Syntax } from '../xpath/syntax.ts';
import type { NodeClass } from './input-model.ts';

export interface Key {
  readonly value: string | number;
  readonly syntax: Syntax;
}

/** Undefined unless the expression is a literal, or a list of them. */
export function keysIn(syntax: Syntax): Key[] | undefined {
  if (syntax.kind === 'string') return [{ value: syntax.value, syntax }];
  if (syntax.kind === 'number') return [{ value: Number(syntax.text), syntax }];
  if (syntax.kind === 'unary' && syntax.operand.kind === 'number')
    return [{ value: Number(syntax.operand.text) * (syntax.negative ? -1 : 1), syntax }];
  const lists = syntax.kind === 'sequence' ? syntax.items.map(keysIn) : [];
  return lists.length > 0 && lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/**
 * Whether a type's values can be compared with a key. A QName depends on the input's prefixes, and a list has several
 * values.
 */
function isComparable({ variety, builtIn, members }: SimpleType): boolean {
  return variety !== 'list' && builtIn !== 'QName' && builtIn !== 'NOTATION' && members.every(isComparable);
}

function valuesOf(types: readonly SimpleType[]): SimpleValue[] | undefined {
  const lists = types.map(({ facets, members }) =>
    facets.enumeration ? [...facets.enumeration.values()] : valuesOf(members),
  );
  return lists.length > 0 && lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

const ENUMERATIONS = new WeakMap<NodeClass, readonly SimpleValue[] | undefined>();

/** All the values that the nodes of a class can have, if the schema lists them. */
export function enumerationOf(node: NodeClass): readonly SimpleValue[] | undefined {
  const { valueTypes } = node;
  if (valueTypes.length > 0 && !ENUMERATIONS.has(node)) {
    // A type inherits its base's list, and may rule some of it out with other facets.
    const listed = valueTypes.every(isComparable) ? valuesOf(valueTypes) : undefined;
    const valid = listed?.filter(({ text }) => valueTypes.some((type) => !faultOf(type, text)));
    ENUMERATIONS.set(node, valid && [...new Map(valid.map((value) => [keyOf(value), value])).values()]);
  }
  return ENUMERATIONS.get(node);
}

function faultOf(type: SimpleType, text: string): Fault | undefined {
  const value = parseValue(type, text, NamespaceScope.INITIAL);
  return value instanceof Fault ? value : undefined;
}

/** Whether a key stands for a value, though perhaps not for each way to write it. */
export function denotes(key: Key['value'], value: SimpleValue): boolean {
  if (typeof key === 'number') return Number(value.text) === key;
  if (key === value.text || derivesFrom(value.type.builtIn, 'string')) return key === value.text;
  const own = parseValue(value.type, key, NamespaceScope.INITIAL);
  return !(own instanceof Fault) && keyOf(own) === keyOf(value);
}

/**
 * The bound of a type that a number breaks, in words. A key that only seems equal to the bound, as a double, is given
 * the benefit of the doubt.
 */
function brokenBound({ builtIn, facets }: SimpleType, key: number): string | undefined {
  if (!derivesFrom(builtIn, 'decimal')) return undefined;
  for (const name of BOUND_FACETS) {
    const bound = facets[name];
    const order = bound ? Math.sign(key - doubleOf(bound.value as Numeric)) : Number.NaN;
    if (bound && !BOUNDS[name].allows(order) && (order !== 0 || Number.isSafeInteger(key)))
      return `${BOUNDS[name].phrase} ${bound.text}`;
  }
  return undefined;
}

/** If no node of a class can be equal to a key, what its types expect instead. */
export function objectionTo(key: Key['value'], node: NodeClass): string | undefined {
  const { valueTypes } = node;
  if (valueTypes.length === 0 || !valueTypes.every(isComparable)) return undefined;
  const listed = enumerationOf(node);
  if (typeof key === 'number' && listed)
    return listed.some((value) => denotes(key, value)) ? undefined : 'another value';
  const objections = valueTypes.map((type) =>
    typeof key === 'number' ? brokenBound(type, key) : faultOf(type, key)?.expected,
  );
  return objections.includes(undefined) ? undefined : objections[0];
}
