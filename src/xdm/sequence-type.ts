import type { Kind } from '../tree/kind.ts';
import type { GeneralizedAtomicType } from './atomic-type.ts';

/** Sequence types are plain data, so that generated code can hold them as literals. */
export interface SequenceType {
  /** Undefined for `empty-sequence()`. */
  readonly item: ItemType | undefined;
  readonly occurrence: '' | '?' | '*' | '+';
}

export interface Signature {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
}

/** A kind test or a name test. Whatever is left out is a wildcard. */
export interface NodeType {
  readonly is: 'node';
  readonly kind?: Kind;
  readonly uri?: string;
  readonly local?: string;
  /** The key of the schema type in `element(a, T)` or `attribute(a, T)`: a built-in type's local name, or `Q{uri}local`. */
  readonly annotation?: string;
  /** In a schema-aware program: the keys of that type and its bases, and if it is a union, those of its members. */
  readonly lineage?: readonly string[];
  readonly members?: readonly string[];
  /** For `schema-element()` and `schema-attribute()`: a test for each declaration that matches, the named one first. */
  readonly declarations?: readonly NodeType[];
  /** Whether the test allows nilled elements, as in `element(a, T?)`. */
  readonly nillable?: boolean;
  /** The test inside `document-node(...)`. */
  readonly element?: NodeType;
}

export interface AtomicItemType {
  readonly is: 'atomic';
  /** For a type that a schema defines, the nearest built-in one. */
  readonly type: GeneralizedAtomicType;
  /** For a type that a schema defines, the keys of that type and of its bases, nearest first. */
  readonly lineage?: readonly string[];
  /** The member types, if the type is a union. */
  readonly members?: readonly AtomicItemType[];
}

export type ItemType =
  | { readonly is: 'item' }
  | AtomicItemType
  | NodeType
  | { readonly is: 'function'; readonly signature?: Signature }
  | { readonly is: 'map'; readonly key?: AtomicItemType; readonly value?: SequenceType }
  | { readonly is: 'array'; readonly member?: SequenceType };

export const ANY_SEQUENCE: SequenceType = { item: { is: 'item' }, occurrence: '*' };

export function atomicSequence(type: GeneralizedAtomicType, occurrence: SequenceType['occurrence'] = ''): SequenceType {
  return { item: { is: 'atomic', type }, occurrence };
}

export function allowsEmpty({ item, occurrence }: SequenceType): boolean {
  return !item || occurrence === '?' || occurrence === '*';
}

export function allowsMany({ item, occurrence }: SequenceType): boolean {
  return item !== undefined && (occurrence === '*' || occurrence === '+');
}
