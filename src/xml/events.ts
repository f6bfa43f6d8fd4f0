import { decodeUtf8 } from '../bytes/utf8.ts';
import type { Diagnostic } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import type { Batch, BatchTaker } from './batch.ts';
import type { ByteSource } from './byte-source.ts';
import type { ByteStore } from './byte-store.ts';
import type { SubsetCache } from './dtd/subset-cache.ts';
import type { Name, NameTable } from './names.ts';
import type { NamespaceScope } from './namespaces.ts';

/** The declared types that the data model keeps. */
export enum AttributeType {
  Other,
  Id,
  IdRefs,
}

/** The attributes of one start tag. The list is reused for the next tag, so a handler copies what it keeps. */
export class AttributeList {
  count = 0;
  readonly names: Name[] = [];
  /** A value is a string, or the UTF-8 between `starts[i]` and `ends[i]` of an array. */
  readonly values: (string | Uint8Array)[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly types: AttributeType[] = [];
  /** From the parser: the byte offset of each value in its source. */
  readonly offsets: number[] = [];
  /**
   * The tree that most recently added this list to its `borrowers`, because some values point into that tree's bytes.
   */
  lender: object | undefined = undefined;

  value(index: number): string {
    const value = this.values[index];
    return typeof value === 'string' ? value : decodeUtf8(value, this.starts[index], this.ends[index]);
  }

  /** Turns ranges of bytes into strings, before those bytes are overwritten. */
  detach(): void {
    for (let i = 0; i < this.count; i++) this.values[i] = this.value(i);
    this.lender = undefined;
  }
}

export interface UnparsedEntity {
  readonly systemId: string;
  readonly publicId: string | undefined;
}

/** What the parser reports. All character data, attribute values too, is appended to `store` first. */
export interface XmlHandler {
  readonly store: ByteStore;
  /** If set, many nodes may come here at once instead of as events. */
  readonly batches?: BatchTaker;
  /**
   * Lets the handler take siblings straight from a batch. It returns the first node whose events it still needs, or
   * `end`.
   */
  skim?(batch: Batch, start: number, end: number): number;
  /** `offset` is the byte offset of the tag's `<` in its source. */
  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset: number): void;
  endElement(): void;
  /** A whole text node: references and CDATA sections are merged into it. */
  text(start: number, end: number, offset: number): void;
  comment(text: string): void;
  processingInstruction(target: Name, text: string): void;
  unparsedEntity(name: string, entity: UnparsedEntity): void;
  /**
   * Says that the next node is at the top level of an external entity, and so has that entity's URI as its base URI.
   */
  entityBase?(uri: string): void;
}

export interface ParseOptions {
  readonly names: NameTable;
  /** For resources that bring no resolver of their own. */
  readonly resolveEntity?: EntityResolver;
  readonly warn?: (diagnostic: Diagnostic) => void;
  /** Reads an external parsed entity, which may hold text and several elements, and not a document. */
  readonly fragment?: boolean;
  /** Leaves out whitespace where the DTD allows only elements, as XDM 3.1, 6.7.3 does and XPath 1.0 does not. */
  readonly dropsIgnorableSpace?: boolean;
}

export interface EventReader {
  /** Reports one event, or one batch, to the handler. False once the document has ended. */
  next(): boolean;
  close(): void;
}

/** A resource that has been found and opened. */
export interface Resource {
  /** Where it really is, after catalogs: the base for its own references. */
  readonly uri: string;
  readonly source: ByteSource;
  /** The encoding given from outside, as by a web server. It takes precedence over the one that the text declares. */
  readonly encoding?: string;
  /** Opens what this resource refers to, as far as it is trusted. */
  readonly resolveEntity?: EntityResolver;
  /** Leave the external DTD subset unread, and leave out the attributes that a DTD gives by default. */
  readonly skipsDtd?: boolean;
  readonly skipsDefaults?: boolean;
  readonly subsets?: SubsetCache;
  /** Whose habits to follow in reading it. With none, the standards apply. */
  readonly dialect?: Dialect;
  /**
   * Called with each piece of the normalized UTF-8 that the parser's offsets refer to. A piece is valid only during the
   * call.
   */
  readonly onText?: (text: Uint8Array) => void;
  /** Reads a resource that is not plain XML. */
  readonly reader?: (resource: Resource, handler: XmlHandler, options: ParseOptions) => EventReader;
}

/** Opens an external entity or DTD, or throws an `XsltError` that says why not. `catalogs` are the document's own. */
export type EntityResolver = (
  systemId: string,
  publicId: string | undefined,
  baseUri: string,
  catalogs?: readonly string[],
) => Resource;
