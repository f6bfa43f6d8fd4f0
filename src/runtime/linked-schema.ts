import type { XNode } from '../tree/node.ts';
import type { Atomic } from '../xdm/atomic.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import type { Resource } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import type { Captures } from './captures.ts';
import type { Content, Output, Receiver } from './output.ts';
import type { Run } from './run.ts';

/**
 * What to validate against: the global declaration for the node's name (`strict`), that declaration if it exists
 * (`lax`), or a type named `Q{uri}local`.
 */
export type Validation = 'strict' | 'lax' | `Q{${string}`;

// biome-ignore lint/suspicious/noExplicitAny: TypeScript asks for this signature of a class that is to be extended
export type OutputClass = new (...args: any[]) => Output;

/**
 * The operations that only a schema-aware program needs. They are handed to the link, so that other programs do not
 * have to load XML Schema. Types are named by their keys.
 */
export interface LinkedSchema {
  /** Outputs that keep type annotations. */
  captures(run: Run): Captures;
  /** A kind of output that builds a tree, extended so that it keeps type annotations. */
  annotating<Base extends OutputClass>(base: Base): Base;
  /** The same resource, which is validated and annotated as it is read. */
  validating(resource: Resource, validation: Validation, annotates?: boolean): Resource;

  /** `element`, `document` and `copy` each validate what `content` writes, and pass it on to `out` as it comes. */
  element(out: Receiver, run: Run, validation: Validation, content: Content): void;
  /** `content` writes the children of a document. For a final result, `separator` is its `item-separator`. */
  document(out: Receiver, run: Run, validation: Validation, content: Content, separator?: string): void;
  /** `content` writes a copy of `original`. */
  copy(out: Receiver, run: Run, validation: Validation, original: Item, content: Content): void;
  attribute(out: Receiver, validation: Validation, name: Name, value: string): void;

  /** Makes everything that `content` writes to a final result untyped. */
  untyped(out: Receiver, content: Content): void;
  /** Makes the nodes of a new document untyped. */
  strip(document: XNode): XNode;
  /** For a copy that keeps types but no namespaces: fails if a value in the item is a QName. */
  checkPreservable(item: Item): void;
  /** Whether an element or attribute has a type annotation. */
  isTyped(node: XNode): boolean;

  cast(value: Atomic, type: string, namespaces?: NamespaceScope): Sequence;
  castable(values: Sequence, type: string, allowsEmpty: boolean, namespaces: NamespaceScope): boolean;
  /** A validated copy of what `fn:json-to-xml` has made. */
  typedJson(run: Run, document: XNode): XNode;
}
