import type { XNode } from './node.ts';
import type { Tree } from './tree.ts';

/** The type that validation has given an element or an attribute. A node with none is untyped. */
export interface Annotation {
  /** The keys of the type and of its bases, nearest first. A built-in type's key is its local name. */
  readonly lineage: readonly string[];
  readonly isNilled: boolean;
  /** With `simple` content the node's text is its value, so that not even whitespace may be stripped from it. */
  readonly content: 'empty' | 'simple' | 'element-only' | 'mixed';
  /** Returns a sequence of atomic values. The type is `unknown` because this folder may not import xdm. */
  typedValue(node: XNode): unknown;
}

/** The annotations of a tree's nodes. */
export interface AnnotationColumn {
  at(node: number): Annotation | undefined;
  /** Gives a node of another tree the annotation of one of ours. */
  copy(node: number, tree: Tree, copy: number): void;
}

/**
 * How a new node is annotated. With `preserve`, a copy keeps its original's annotation, and a new element is
 * `xs:anyType`. An element that is written without a `Typing` is untyped, and so is all its content.
 */
export type Typing = Annotation | 'preserve';
