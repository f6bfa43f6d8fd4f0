import type { Name } from './names.ts';
import type { NamespaceScope } from './namespaces.ts';

/**
 * Whole sibling nodes with all that is below them, in the columns of a tree, and numbered as their taker has asked.
 * The arrays may be longer than the batch, and are only valid until the next one is read.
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

/** What takes many nodes at a time, instead of an event for each. */
export interface BatchTaker {
  /** The numbers of the open element, of the next node and of the next byte of text. */
  place(): { readonly parent: number; readonly node: number; readonly byte: number };
  /** Whether whitespace-only text is stripped from elements of this name. No batch then holds an `xml:space`. */
  readonly strips?: (element: Name) => boolean;
  /** The name of the open element, unless `xml:space` forbids stripping there. */
  strippable(): Name | undefined;
  idOfScope(scope: NamespaceScope): number;
  take(batch: Batch): void;
}
