import type { Diagnostic } from '../diagnostics/error.ts';

/** A document as fast-xml-parser gives it with `preserveOrder: true`. */
export type OrderedTree = readonly Readonly<Record<string, unknown>>[];

/** The text or the bytes of a document. Bytes are decoded as their BOM or declaration says. */
export type Content = string | Uint8Array;

/** What `parse` gives. Any stylesheet or expression takes it as input or as a parameter, any number of times. */
export interface Document {
  readonly uri: string;
  /** What the parser warned of. */
  readonly warnings: readonly Diagnostic[];
  /** The parsed tree, in a form that is private to xslt-run. */
  readonly trees: unknown;
}

/** An array stands for a sequence, or inside an object or array for an XPath array. An object stands for a map. */
export type Value =
  | string
  | number
  | bigint
  | boolean
  | Date
  | Document
  | null
  | undefined
  | readonly Value[]
  | { readonly [key: string]: Value };
