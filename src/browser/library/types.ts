/** The library's types, with DOM nodes wherever a document is taken. */
import type * as Base from '../../api/types.ts';
import type { Diagnostic } from '../../diagnostics/error.ts';

export type { Abortable, Content, Named, OrderedTree, Verdict } from '../../api/types.ts';

/** What `parse` gives. In Node it is called `Document`, which here is the DOM's. */
export type ParsedDocument = Base.Document;
export type Source = Base.Source | Node | { readonly content: Node; readonly uri?: string | URL };
export type Input = Source | ParsedDocument;

type Resolved = Base.Content | Node | undefined;

/** What differs from the options in Node. */
export interface DomOptions {
  /** A DOM node becomes a document that holds a copy of it. */
  readonly parameters?: Base.Named<Base.Value | Node>;
  /** Called first for every module, document, text and entity. If it returns undefined, the page's origin is asked. */
  readonly resolve?: (uri: string) => Resolved | Promise<Resolved>;
  readonly packages?: readonly Source[];
  readonly validate?: Source | readonly Source[];
  readonly inputs?: readonly (Input | undefined)[];
  readonly onResult?: (uri: string, result: Serialized) => void;
}

export type WithDom<Options> = {
  readonly [Name in keyof Options]: Name extends keyof DomOptions ? DomOptions[Name] : Options[Name];
};

export type CompileOptions = WithDom<Base.CompileOptions>;
export type TransformOptions = WithDom<Base.TransformOptions>;
export type DumpOptions = WithDom<Base.DumpOptions>;
export type ParseOptions = WithDom<Base.ParseOptions>;
export type XPathOptions = WithDom<Base.XPathOptions>;
export type EvaluateOptions = WithDom<Base.EvaluateOptions>;
export type ValidatorOptions = WithDom<Base.ValidatorOptions>;
export type ValidateOptions = WithDom<Base.ValidateOptions>;
export type Value = Base.Value;

export interface Serialized extends Base.Serialized {
  /** The result as nodes of a document, by default the page's. Without a declared method, HTML must begin with `html`. */
  toFragment(owner?: Document): DocumentFragment;
  toDocument(): Document;
}

export interface Result extends Serialized, Omit<Base.Result, 'secondary'> {
  /** The secondary results by absolute URI. */
  readonly secondary: ReadonlyMap<string, Serialized>;
}

export type Chunks = AsyncIterable<Base.Content> | ReadableStream<Base.Content>;

export interface Stylesheet {
  readonly warnings: readonly Diagnostic[];
  transform(input?: Input, options?: TransformOptions): Result;
  /** Awaits the promises of the resolver and the extension functions. The work itself is done on this thread. */
  transformAsync(input?: Input | Chunks, options?: TransformOptions & Base.Abortable): Promise<Result>;
  /** Like `transformAsync`, with the result's bytes as a stream. They all come when the run has ended. */
  stream(input?: Input | Chunks, options?: TransformOptions & Base.Abortable): ReadableStream<Uint8Array>;
  dumpDecisions(options?: DumpOptions): string;
}

export interface XPath {
  readonly warnings: readonly Diagnostic[];
  evaluate(input?: Input, options?: EvaluateOptions): Value;
}

export interface Validator {
  readonly warnings: readonly Diagnostic[];
  validate(input: Input, options?: ValidateOptions): Base.Verdict;
}
