import type { AnnotationTest } from '../compiler/xpath/schema-context.ts';
import type { ExpandedName } from '../schema/components/names.ts';
import type { SchemaType, SimpleType } from '../schema/components/types.ts';
import type { Kind } from '../tree/kind.ts';
import type { AtomicItemType, NodeType, SequenceType } from '../xdm/sequence-type.ts';
import { isBuiltIn, keyOf, lineageOf, mayBeList, pureMembers } from './type-keys.ts';

const ANY_ATOMIC: AtomicItemType = { is: 'atomic', type: 'anyAtomicType' };

/** Undefined for a type that no value is an instance of: a list, or a union that has facets or holds a list. */
export function atomicItemType(type: SimpleType): AtomicItemType | undefined {
  const lineage = isBuiltIn(type) ? undefined : lineageOf(type);
  if (type.variety === 'atomic') return { is: 'atomic', type: type.builtIn, lineage };
  const members = pureMembers(type)?.map((member) => atomicItemType(member) as AtomicItemType);
  return members && { ...ANY_ATOMIC, lineage, members };
}

/** The type of the values of a simple type. */
export function valuesOf(type: SimpleType): SequenceType {
  const item = atomicItemType(type.itemType ?? type) ?? ANY_ATOMIC;
  return { item, occurrence: mayBeList(type) || keyOf(type) === 'anySimpleType' ? '*' : '' };
}

/** The members of a union, and of the unions among them, count as derived from it unless facets narrow it. */
function memberKeys(type: SchemaType): string[] {
  if (type.kind !== 'simple' || Object.keys(type.facets).length > 0) return [];
  return type.members.flatMap((member) => [keyOf(member), ...memberKeys(member)]);
}

export function testOfType(type: SchemaType): AnnotationTest {
  const members = memberKeys(type);
  return { annotation: keyOf(type), lineage: lineageOf(type), ...(members.length > 0 && { members }) };
}

export function nodeTest(kind: Kind, { uri, local }: ExpandedName, type: SchemaType, nillable = false): NodeType {
  return { is: 'node', kind, uri, local, ...testOfType(type), nillable };
}
