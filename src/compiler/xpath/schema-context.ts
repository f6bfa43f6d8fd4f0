import type { Kind } from '../../tree/kind.ts';
import type { GeneralizedAtomicType, ListType } from '../../xdm/atomic-type.ts';
import type { AtomicItemType, NodeType, SequenceType } from '../../xdm/sequence-type.ts';
import type { QualifiedName } from '../../xml/names.ts';

export const GIVE_SCHEMA = 'import a schema with xsl:import-schema, or give one with --schema';

/** A simple type that a schema defines, as the target of a cast. */
export interface DefinedTarget {
  readonly key: string;
  /** For messages. */
  readonly name: string;
  readonly result: SequenceType;
}

export type CastTarget = GeneralizedAtomicType | ListType | DefinedTarget;

export type AnnotationTest = Pick<NodeType, 'annotation' | 'lineage' | 'members'>;

/** What expressions can name of a schema, and what follows from it. Each gives undefined if it has no answer. */
export interface SchemaTypes {
  /** An atomic type, or a union of such. */
  atomicType(name: QualifiedName): AtomicItemType | undefined;
  castTarget(name: QualifiedName): DefinedTarget | undefined;
  /** Any type, as it stands in `element(*, T)`. */
  annotationTest(name: QualifiedName): AnnotationTest | undefined;
  isComplexType(name: QualifiedName): boolean;
  /** `schema-element(name)` or `schema-attribute(name)`. */
  declarationTest(kind: Kind, name: Omit<QualifiedName, 'prefix'>): NodeType | undefined;
  /** The type of the typed value of any node that passes a test. */
  valueType(nodes: NodeType): SequenceType | undefined;
  /** The type of what a step selects from any node that passes a test. */
  stepType(origin: NodeType, axis: string, test: NodeType): SequenceType | undefined;
}

/**
 * Shared by all the modules of a stylesheet. `types` is set after they have been read, so static expressions see none.
 */
export interface SchemaContext {
  /** Whether nodes can have type annotations. Otherwise the code takes each to be untyped. */
  isAware: boolean;
  types?: SchemaTypes;
}
