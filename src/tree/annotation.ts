import type { XNode } from './node.ts';
import type { Tree } from './tree.ts';

/** The type that validation has given an element or an attribute. A node with none is untyped. */
export interface Annotation {
  /** The keys of the type and of its bases, nearest first. A built-in type's key is its local name. */
  readonly lineage: readonly string[];
  readonly isNilled: boolean;
  /** With `simple` content the node's text is its value, so that not even whitespace may be stripped from it. */
  readonly content: 'empty' | 'simple' | 'element-only' | 'mixed';
  /** A sequence of atomic values, of which trees know nothing. */
  typedValue(node: XNode): unknown;
}

/** The annotations of a tree's nodes. */
export interface AnnotationColumn {
  at(node: number): Annotation | undefined;
  /** Gives a node of another tree the annotation of one of ours. */
  copy(node: number, tree: Tree, copy: number): void;
}

/**
 * The annotation that a node is written with. With `preserve`, a copy has that of its original, and a new element is
 * `xs:anyType`. An element that is written with neither is untyped, and so is all that is written into it.
 */
export type Typing = Annotation | 'preserve';
