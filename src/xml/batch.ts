import type { Name } from './names.ts';
import type { NamespaceScope } from './namespaces.ts';

/**
 * Whole sibling nodes and their descendants, as the kernel has read them. The arrays are columns as in `Tree`, with the
 * indexes that `BatchTaker.place` asked for. They may be longer than the batch, and are valid only until the next batch
 * is read.
 */
export interface Batch {
  readonly size: number;
  readonly tag: Int32Array;
  readonly parent: Int32Array;
  readonly after: Int32Array;
  /** All zero unless the batch `hasPrefixes`. */
  readonly extra: Int32Array;
  readonly hasPrefixes: boolean;
  readonly textStart: Uint32Array;
  readonly textLength: Int32Array;
  readonly text: Uint8Array;
  readonly textBytes: number;
  /** For each attribute that has a type: its index in the batch, shifted left by two bits, and its `AttributeType`. */
  readonly typed: Int32Array;
  readonly typedCount: number;
  /** The byte offset of a node in its source. */
  offsetOf(index: number): number;
}

/** A receiver of batches, which takes many nodes at a time instead of an event for each. */
export interface BatchTaker {
  /** Where the batch will go: the index of the open element, the index of the next node, and the next text offset. */
  place(): { readonly parent: number; readonly node: number; readonly byte: number };
  /**
   * Whether whitespace-only text is stripped from elements of this name. If this is set, the kernel leaves every tag
   * that has `xml:space` to the parser.
   */
  readonly strips?: (element: Name) => boolean;
  /** The name of the open element, or undefined if nothing is stripped or `xml:space` forbids stripping there. */
  strippable(): Name | undefined;
  idOfScope(scope: NamespaceScope): number;
  take(batch: Batch): void;
}
