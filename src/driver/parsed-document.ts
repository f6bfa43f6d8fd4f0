import type { PortableTree } from '../tree/portable-tree.ts';
import type { Document } from './value-types.ts';

export interface ParsedDocument extends Document {
  /** Whitespace where a DTD allows only elements is kept by 1.0 rules and dropped by 3.0's. With no DTD these are one. */
  readonly trees: { readonly keepingSpace: PortableTree; readonly droppingSpace: PortableTree };
}

/** Goes by the shape, since a document that has been sent to another thread has no class. */
export function isParsedDocument(value: unknown): value is ParsedDocument {
  return ArrayBuffer.isView((value as ParsedDocument | undefined)?.trees?.keepingSpace?.tag);
}
