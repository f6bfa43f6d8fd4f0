import type { PortableTree } from '../tree/portable-tree.ts';
import type { Document } from './value-types.ts';

export interface ParsedDocument extends Document {
  /**
   * The tree twice: 1.0 rules keep the whitespace where a DTD allows only elements, and 3.0 rules drop it. With no DTD
   * both are the same object.
   */
  readonly trees: { readonly keepingSpace: PortableTree; readonly droppingSpace: PortableTree };
}

/** Goes by the shape, since a document that has been sent to another thread has no class. */
export function isParsedDocument(value: unknown): value is ParsedDocument {
  return ArrayBuffer.isView((value as ParsedDocument | undefined)?.trees?.keepingSpace?.tag);
}
