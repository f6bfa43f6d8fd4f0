import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { XArray } from './array.ts';
import { type Atomic, Boxed, Double, TypedInteger, TypedString } from './atomic.ts';
import { derivesFrom, type GeneralizedAtomicType } from './atomic-type.ts';
import { Decimal } from './decimal.ts';
import { FunctionItem } from './function-item.ts';
import { hasType, type KnownType, spanTest } from './known-types.ts';
import { XMap } from './map.ts';
import { isNumeric } from './numeric.ts';
import { type Item, isArray, type Sequence, View } from './sequence.ts';
import {
  type AtomicItemType,
  allowsEmpty,
  allowsMany,
  type ItemType,
  type NodeType,
  type SequenceType,
  type Signature,
} from './sequence-type.ts';
import { annotationDerivesFrom, isSubsignature, takesLineage } from './subtype.ts';

export type ItemMatcher = (item: Item) => boolean;

/** What `instance of` gives (XPath 3.1, 2.5.5). To test many values against one type, keep a `sequenceMatcher`. */
export function matches(sequence: Sequence, type: SequenceType): boolean {
  return sequenceMatcher(type)(sequence);
}

export function sequenceMatcher(type: SequenceType): (sequence: Sequence) => boolean {
  const matchesItem = itemMatcher(type.item);
  const [least, most] = [allowsEmpty(type) ? 0 : 1, allowsMany(type) ? Infinity : 1];
  const anyItem = type.item?.is === 'item';
  const allMatch = spanTest(matchesItem);
  return (sequence) => {
    if (sequence === null) return least === 0;
    if (!isArray(sequence) && !(sequence instanceof View)) return matchesItem(sequence);
    const { length } = sequence;
    if (length < least || length > most) return false;
    if (anyItem || length === 0) return true;
    if (isArray(sequence)) return allMatch(sequence, 0, length);
    const { items, start } = sequence;
    // The items of a range are all of one type.
    return items ? allMatch(items, start, start + length) : matchesItem(start);
  };
}

export function itemMatcher(type: ItemType | undefined): ItemMatcher {
  switch (type?.is) {
    case undefined:
      return () => false;
    case 'item':
      return () => true;
    case 'atomic':
      return type.lineage ? definedMatcher(type, type.lineage[0]) : atomicMatcher(type.type);
    case 'node':
      return nodeMatcher(type);
    case 'map': {
      if (!type.key || !type.value) return (item) => item instanceof XMap;
      const [isKey, isValue] = [itemMatcher(type.key), sequenceMatcher(type.value)];
      return mapMatcher({ name: JSON.stringify(type), admits: (value, key) => isKey(key as Atomic) && isValue(value) });
    }
    case 'array': {
      if (!type.member) return (item) => item instanceof XArray;
      return arrayMatcher({ name: JSON.stringify(type), admits: sequenceMatcher(type.member) });
    }
    case 'function':
      return type.signature ? functionMatcher(type.signature) : (item) => item instanceof FunctionItem;
  }
}

function mapMatcher(type: KnownType): ItemMatcher {
  return (item) =>
    item instanceof XMap &&
    hasType(item, type, () => item.entries().every(({ key, value }) => type.admits(value, key)));
}

function arrayMatcher(type: KnownType): ItemMatcher {
  return (item) =>
    item instanceof XArray && hasType(item, type, () => item.members().every((each) => type.admits(each)));
}

function isInteger(item: Item): boolean {
  return typeof item === 'number' || typeof item === 'bigint' || item instanceof TypedInteger;
}

function atomicMatcher(type: GeneralizedAtomicType): ItemMatcher {
  switch (type) {
    case 'anyAtomicType':
      return (item) => typeof item !== 'object' || item instanceof Boxed;
    case 'string':
      return (item) => typeof item === 'string' || (item instanceof TypedString && item.type !== 'anyURI');
    case 'boolean':
      return (item) => typeof item === 'boolean';
    case 'integer':
      return isInteger;
    case 'decimal':
      return (item) => item instanceof Decimal || isInteger(item);
    case 'double':
      return (item) => item instanceof Double;
    case 'numeric':
      return isNumeric;
    default:
      return (item) => item instanceof Boxed && derivesFrom(item.type, type);
  }
}

function anyOf(types: readonly ItemType[]): ItemMatcher {
  const matchers = types.map(itemMatcher);
  return (item) => matchers.some((matchesItem) => matchesItem(item));
}

/** For a type that a schema defines. A boolean is never boxed, so it counts as a value of every boolean type. */
function definedMatcher({ type, members }: AtomicItemType, key: string): ItemMatcher {
  if (members) return anyOf(members);
  return type === 'boolean' ? atomicMatcher(type) : (item) => (item as Boxed).lineage?.includes(key) === true;
}

function annotatedMatcher(type: NodeType, key: string): ItemMatcher {
  const isNamed = nodeMatcher({ ...type, annotation: undefined });
  const takesUntyped = annotationDerivesFrom(type.kind === Kind.Element ? 'untyped' : 'untypedAtomic', key);
  return (item) => {
    if (!isNamed(item)) return false;
    const own = (item as XNode).tree.annotations?.at((item as XNode).index);
    return own ? (type.nillable || !own.isNilled) && takesLineage(type, own.lineage) : takesUntyped;
  };
}

function nodeMatcher(type: NodeType): ItemMatcher {
  const { kind, uri, local, annotation, declarations, element } = type;
  if (kind === undefined) return (item) => item instanceof XNode;
  if (declarations) return anyOf(declarations);
  if (annotation) return annotatedMatcher(type, annotation);
  const isOutermost = element && nodeMatcher(element);
  return (item) => {
    if (!(item instanceof XNode) || item.kind !== kind) return false;
    if (!isOutermost)
      return (local === undefined || item.name.local === local) && (uri === undefined || item.name.uri === uri);
    const content = item.children().filter((child) => child.kind === Kind.Element || child.kind === Kind.Text);
    return content.length === 1 && isOutermost(content[0]);
  };
}

function functionMatcher(signature: Signature): ItemMatcher {
  const isResult = sequenceMatcher(signature.result);
  return (item) => {
    if (!(item instanceof FunctionItem)) return false;
    if (!(item instanceof XMap || item instanceof XArray)) return isSubsignature(item.signature, signature);
    // What a map or an array can return is what it holds.
    if (!isSubsignature({ ...item.signature, result: signature.result }, signature)) return false;
    if (item instanceof XArray) return item.members().every(isResult);
    return isResult(null) && item.entries().every(({ value }) => isResult(value));
  };
}
