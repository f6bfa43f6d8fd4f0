import type { Diagnostic } from '../diagnostics/error.ts';
import type { WriteBytes } from '../serialize/byte-writer.ts';
import type { OutputParameters } from '../serialize/parameters.ts';
import type { DocumentOptions } from '../tree/document-builder.ts';
import type { XNode } from '../tree/node.ts';
import type { Ground } from '../tree/tree.ts';
import type { Sequence } from '../xdm/sequence.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import type { FileFacts } from '../xml/file-facts.ts';

/**
 * Where one result goes: serialized as it is made, or handed over whole as a document or as its raw items. The output
 * parameters are passed only at the end, since `xsl:result-document` may change those of the principal result.
 */
export type Destination =
  | { readonly form: 'bytes'; readonly write: WriteBytes; close(parameters: OutputParameters): void }
  | { readonly form: 'document' | 'items'; receive(result: Sequence, parameters: OutputParameters): void };

export interface TextResource extends Resource {
  /** The encoding that the transport declares, if any. */
  readonly encoding?: string;
}

/** Like `parseDocument`. `variant` is equal for options that give equal trees. */
export type DocumentParser = (ground: Ground, resource: Resource, options: DocumentOptions, variant: string) => XNode;

/** All that a transformation can reach outside itself. Each method throws an `XsltError` if it cannot or may not. */
export interface Environment {
  /** Opens a resource that the stylesheet asks for by its absolute URI. */
  open(uri: string): TextResource;
  /** Parses the documents that the stylesheet loads, if some of their trees may come from a cache. */
  readonly parse?: DocumentParser;
  /** Whether a catalog says where to find a URI, which may be the namespace of a schema. */
  isCatalogued?(uri: string): boolean;
  /** The URIs of the files in a folder, sorted. */
  list(folderUri: string, recurse: boolean): string[];
  /** What is known of a file that `list` gave, without reading it. */
  describe?(uri: string): FileFacts | undefined;
  /** A collection that the caller defines, which takes precedence over a folder. The default collection has no URI. */
  collection?(uri: string | undefined): Sequence | undefined;
  readonly resolveEntity?: EntityResolver;
  /**
   * Opens a secondary result by its absolute URI, or the principal result if `uri` is undefined. With `mayBeDropped`,
   * the result must leave no trace unless it is written to or closed.
   */
  openResult(uri: string | undefined, mayBeDropped?: boolean): Destination;
  message(content: XNode, terminates: boolean): void;
  trace(text: string): void;
  warn(diagnostic: Diagnostic): void;
  /** Is called now and then by loops that could fill the memory, and throws if they are about to. */
  readonly checkMemory?: () => void;
  /**
   * Which whitespace is left out of documents, besides what `xsl:strip-space` names. By default the dialect decides.
   */
  readonly stripSpace?: 'all' | 'ignorable' | 'none';
  /** Whether `xsl:assert` does nothing. */
  readonly skipsAssertions?: boolean;
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** The working folder. Under xsltproc's rules, some file names are shown relative to it. */
  readonly workingUri?: string;
  /** The current time for the whole run, in milliseconds since 1970. */
  readonly now: number;
}
