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
  /** The local name of the schema type in `element(a, T)` or `attribute(a, T)`. */
  readonly annotation?: string;
  /** Whether a `?` follows that type. */
  readonly nillable?: boolean;
  /** The test inside `document-node(...)`. */
  readonly element?: NodeType;
}

export type ItemType =
  | { readonly is: 'item' }
  | { readonly is: 'atomic'; readonly type: GeneralizedAtomicType }
  | NodeType
  | { readonly is: 'function'; readonly signature?: Signature }
  | { readonly is: 'map'; readonly key?: GeneralizedAtomicType; readonly value?: SequenceType }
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
