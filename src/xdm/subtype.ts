import { Kind } from '../tree/kind.ts';
import { derivesFrom, isGeneralizedAtomicType } from './atomic-type.ts';
import {
  ANY_SEQUENCE,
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

function isItemSubtype(a: ItemType, b: ItemType): boolean {
  switch (b.is) {
    case 'item':
      return true;
    case 'atomic':
      return a.is === 'atomic' && derivesFrom(a.type, b.type);
    case 'node':
      return a.is === 'node' && isNodeSubtype(a, b);
    case 'map':
      return (
        a.is === 'map' &&
        derivesFrom(a.key ?? 'anyAtomicType', b.key ?? 'anyAtomicType') &&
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

function isNodeSubtype(a: NodeType, b: NodeType): boolean {
  if ((['kind', 'uri', 'local'] as const).some((part) => b[part] !== undefined && a[part] !== b[part])) return false;
  if (b.element) return a.element !== undefined && isNodeSubtype(a.element, b.element);
  if (!b.annotation) return true;
  if (a.kind === Kind.Element && (a.nillable || !a.annotation) && !b.nillable) return false;
  return annotationDerivesFrom(a.annotation ?? (a.kind === Kind.Element ? 'anyType' : 'anySimpleType'), b.annotation);
}

/** Derivation among all the built-in schema types, atomic or not. */
export function annotationDerivesFrom(type: string, ancestor: string): boolean {
  if (type === ancestor || ancestor === 'anyType') return true;
  if (ancestor === 'anySimpleType') return type !== 'anyType' && type !== 'untyped';
  return isGeneralizedAtomicType(type) && isGeneralizedAtomicType(ancestor) && derivesFrom(type, ancestor);
}
