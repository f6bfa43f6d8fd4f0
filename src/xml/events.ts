import type { ByteSource } from './byte-source.ts';
import { type ByteStore, decodeUtf8 } from './byte-store.ts';
import type { Name } from './names.ts';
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
  /** A value is a string, or the UTF-8 between `starts[i]` and `ends[i]` of a buffer. */
  readonly values: (string | Buffer)[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly types: AttributeType[] = [];
  /** From the parser: the byte offset of each value in its source. */
  readonly offsets: number[] = [];

  value(index: number): string {
    const value = this.values[index];
    return typeof value === 'string' ? value : decodeUtf8(value, this.starts[index], this.ends[index]);
  }
}

export interface UnparsedEntity {
  readonly systemId: string;
  readonly publicId: string | undefined;
}

/** What the parser reports. All character data, attribute values too, is appended to `store` first. */
export interface XmlHandler {
  readonly store: ByteStore;
  /** `offset` is the byte offset of the tag's `<` in its source. */
  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset: number): void;
  endElement(): void;
  /** A whole text node: references and CDATA sections are merged into it. */
  text(start: number, end: number, offset: number): void;
  comment(text: string): void;
  processingInstruction(target: Name, text: string): void;
  unparsedEntity(name: string, entity: UnparsedEntity): void;
}

/** A resource that has been found and opened. */
export interface Resource {
  /** Where it really is, after catalogs: the base for its own references. */
  readonly uri: string;
  readonly source: ByteSource;
}

/** Opens an external entity or DTD, or throws an `XsltError` that says why not. */
export type EntityResolver = (systemId: string, publicId: string | undefined, baseUri: string) => Resource;
