import { Kind } from '../tree/kind.ts';
import { derivesFrom, isGeneralizedAtomicType } from './atomic-type.ts';
import {
  ANY_SEQUENCE,
  type AtomicItemType,
  allowsEmpty,
  allowsMany,
  atomicSequence,
  type ItemType,
  type NodeType,
  type SequenceType,
  type Signature,
} from './sequence-type.ts';

/** Whether every value of one type is a value of another (XPath 3.1, 2.5.6). */
export function isSubtype(a: SequenceType, b: SequenceType): boolean {
  if (allowsEmpty(a) && !allowsEmpty(b)) return false;
  if (!a.item || (a.item.is === 'atomic' && a.item.type === 'error')) return true;
  return b.item !== undefined && (allowsMany(b) || !allowsMany(a)) && isItemSubtype(a.item, b.item);
}

export function isItemSubtype(a: ItemType, b: ItemType): boolean {
  switch (b.is) {
    case 'item':
      return true;
    case 'atomic':
      return a.is === 'atomic' && isAtomicSubtype(a, b);
    case 'node':
      return a.is === 'node' && isNodeSubtype(a, b);
    case 'map':
      return (
        a.is === 'map' &&
        (!b.key || isAtomicSubtype(a.key ?? { is: 'atomic', type: 'anyAtomicType' }, b.key)) &&
        isSubtype(a.value ?? ANY_SEQUENCE, b.value ?? ANY_SEQUENCE)
      );
    case 'array':
      return a.is === 'array' && isSubtype(a.member ?? ANY_SEQUENCE, b.member ?? ANY_SEQUENCE);
    default: {
      if (!b.signature) return a.is === 'function' || a.is === 'map' || a.is === 'array';
      const signature = signatureOfType(a);
      return signature !== undefined && isSubsignature(signature, b.signature);
    }
  }
}

export function isSubsignature(a: Signature, b: Signature): boolean {
  return (
    a.parameters.length === b.parameters.length &&
    isSubtype(a.result, b.result) &&
    b.parameters.every((parameter, i) => isSubtype(parameter, a.parameters[i]))
  );
}

function signatureOfType(type: ItemType): Signature | undefined {
  if (type.is === 'array') return { parameters: [atomicSequence('integer')], result: type.member ?? ANY_SEQUENCE };
  if (type.is !== 'map') return type.is === 'function' ? type.signature : undefined;
  const value = type.value ?? ANY_SEQUENCE;
  const result: SequenceType = { item: value.item, occurrence: allowsMany(value) ? '*' : '?' };
  return { parameters: [atomicSequence('anyAtomicType')], result };
}

function isAtomicSubtype(a: AtomicItemType, b: AtomicItemType): boolean {
  if (a.members) return a.members.every((member) => isAtomicSubtype(member, b));
  if (b.members) return b.members.some((member) => isAtomicSubtype(a, member));
  return b.lineage ? a.lineage?.includes(b.lineage[0]) === true : derivesFrom(a.type, b.type);
}

/**
 * Whether a type, given by its lineage, is derived from the type that a kind test names or from a union member of that.
 */
export function takesLineage({ annotation, members }: NodeType, lineage: readonly string[]): boolean {
  return lineage.some((key) => key === annotation || members?.includes(key));
}

function isNodeSubtype(a: NodeType, b: NodeType): boolean {
  if (a.declarations) return a.declarations.every((each) => isNodeSubtype(each, b));
  if (b.declarations) return b.declarations.some((each) => isNodeSubtype(a, each));
  if ((['kind', 'uri', 'local'] as const).some((part) => b[part] !== undefined && a[part] !== b[part])) return false;
  if (b.element) return a.element !== undefined && isNodeSubtype(a.element, b.element);
  if (!b.annotation) return true;
  if (a.kind === Kind.Element && (a.nillable || !a.annotation) && !b.nillable) return false;
  if (a.lineage) return takesLineage(b, a.lineage);
  return annotationDerivesFrom(a.annotation ?? (a.kind === Kind.Element ? 'anyType' : 'anySimpleType'), b.annotation);
}

/** Derivation among all the built-in schema types, atomic or not. */
export function annotationDerivesFrom(type: string, ancestor: string): boolean {
  if (type === ancestor || ancestor === 'anyType') return true;
  if (ancestor === 'anySimpleType') return type !== 'anyType' && type !== 'untyped';
  return isGeneralizedAtomicType(type) && isGeneralizedAtomicType(ancestor) && derivesFrom(type, ancestor);
}
