import { ancestry, type SchemaType, type SimpleType } from '../schema/components/types.ts';
import { XS_NAMESPACE } from '../xdm/atomic-type.ts';
import { expanded } from '../xml/names.ts';

/**
 * The name by which generated code and annotated nodes know a type. Two schemas that have read the same document agree
 * on it, so a node that one has validated matches the types of the other.
 */
export function keyOf({ name, span, id }: SchemaType): string {
  if (name) return name.uri === XS_NAMESPACE && !span ? name.local : expanded(name);
  return span?.offset ? `#${span.offset} ${span.source.uri}` : `#${id}`;
}

/** The keys of a type and of its bases, nearest first. */
export function lineageOf(type: SchemaType): string[] {
  return ancestry(type).map(keyOf);
}

export function isBuiltIn({ span }: SchemaType): boolean {
  return span === undefined;
}

/** The atomic members of a union that no facet narrows and that holds no list (XPath 3.1, 2.5). Else undefined. */
export function pureMembers(type: SchemaType): SimpleType[] | undefined {
  if (type.kind !== 'simple' || type.variety !== 'union' || Object.keys(type.facets).length > 0) return undefined;
  const members = type.members.map((member) => (member.variety === 'atomic' ? [member] : pureMembers(member)));
  return members.every((each) => each !== undefined) ? members.flat() : undefined;
}

/** The atomic types that the items of a value can be valid against. */
export function atomicTypesOf(type: SimpleType): SimpleType[] {
  if (type.variety === 'atomic') return [type];
  return (type.itemType ? [type.itemType] : type.members).flatMap(atomicTypesOf);
}

/** Whether a value can have more or fewer items than one. */
export function mayBeList(type: SimpleType): boolean {
  return type.variety === 'list' || type.members.some(mayBeList);
}

/** Whether values of the type need the namespaces of their element. */
export function isNamespaceSensitive(type: SimpleType): boolean {
  return atomicTypesOf(type).some(({ builtIn }) => builtIn === 'QName' || builtIn === 'NOTATION');
}
