import type { Diagnostic } from '../diagnostics/error.ts';

/** A document as fast-xml-parser gives it with `preserveOrder: true`. */
export type OrderedTree = readonly Readonly<Record<string, unknown>>[];

/** The text or the bytes of a document. Bytes are decoded as their BOM or declaration says. */
export type Content = string | Uint8Array;

/** A document. `uri` is its base for relative references; the default lies in the working folder. */
export type Source =
  | Content
  | OrderedTree
  | { readonly file: string | URL }
  | { readonly content: Content | OrderedTree; readonly uri: string };

/** An array stands for a sequence, or inside an object or array for an XPath array. An object stands for a map. */
export type Value =
  string | number | bigint | boolean | Date | null | undefined | readonly Value[] | { readonly [key: string]: Value };

/** A table by `local` or `Q{uri}local`. */
export type Named<T> = Readonly<Record<string, T>>;

/** What may be read, as the command's options of the same names say. */
export interface Trust {
  readonly sandbox?: boolean;
  readonly allowRead?: readonly string[];
  readonly allowNet?: boolean;
  readonly catalogs?: readonly string[];
}

export interface CompileOptions extends Trust {
  /** Overrides the stylesheet's `version`. */
  readonly xsltVersion?: '1.0' | '3.0';
  /** The values of static parameters. */
  readonly parameters?: Named<Value>;
  /** The libraries for `xsl:use-package`. */
  readonly packages?: readonly Source[];
  /** Extension functions by `Q{uri}local`. Nodes reach them as their string values. */
  readonly functions?: Named<(...args: Value[]) => Value>;
  /** Is asked first for every module, document, text and entity, by absolute URI. Undefined leaves it to the files. */
  readonly resolve?: (uri: string) => Content | undefined;
}

export interface TransformOptions {
  readonly parameters?: Named<Value>;
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  readonly initialFunction?: { readonly name: string; readonly args?: readonly Value[] };
  /** Overrides `xsl:output`, as in `{ indent: 'yes' }`. */
  readonly serialize?: Readonly<Record<string, string>>;
  /** What the input is written in. The default is `xml`. */
  readonly from?: 'xml' | 'html' | 'json';
  readonly xinclude?: boolean;
  /** What the names of secondary results are resolved against. The default is the working folder. */
  readonly baseOutputUri?: string;
  /** Receives the text of each `xsl:message` and `fn:trace`. */
  readonly onMessage?: (text: string) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Receives each secondary result. The library writes no files. */
  readonly onResult?: (uri: string, result: Serialized) => void;
}

export interface Serialized {
  /** In the encoding of `xsl:output`. */
  readonly bytes: Uint8Array;
  /** Those bytes, decoded. */
  readonly text: string;
}

export interface Result extends Serialized {
  /** The secondary results by absolute URI. */
  readonly secondary: ReadonlyMap<string, Serialized>;
  readonly messages: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export interface Stylesheet {
  /** What the compiler warned of. */
  readonly warnings: readonly Diagnostic[];
  /** Runs a transformation to its end. The input can be left out if there is another entry point. */
  transform(input?: Source, options?: TransformOptions): Result;
  /** Runs one on another thread. The result is made as it is read, while the input is still arriving. */
  stream(input?: Source | AsyncIterable<Content>, options?: TransformOptions): import('node:stream').Readable;
}
