import type { Diagnostic } from '../diagnostics/error.ts';
import type { Content, Document, OrderedTree, Value } from '../driver/value-types.ts';

export type { Content, Document, OrderedTree, Value };

/** A document. `uri` is its base for relative references; the default lies in the working folder. */
export type Source =
  | Content
  | ArrayBuffer
  | OrderedTree
  | URL
  | { readonly file: string | URL }
  | { readonly content: Content | ArrayBuffer | OrderedTree; readonly uri?: string | URL };

/** An object whose keys are names, written as `local` or `Q{uri}local`. */
export type Named<T> = Readonly<Record<string, T>>;

/** What may be read, and how it is found, as the command's options of the same names say. */
export interface Trust {
  readonly sandbox?: boolean;
  readonly allowRead?: readonly string[];
  readonly allowNet?: boolean;
  /**
   * If false, a document's DTD, entities and XIncludes may come from the working folder only if the document is there.
   */
  readonly trustWorkingFolder?: boolean;
  readonly catalogs?: readonly string[];
  readonly path?: readonly string[];
  /** `novalid` skips the external DTDs of inputs, and `nodtdattr` skips the default attributes that DTDs give. */
  readonly novalid?: boolean;
  readonly nodtdattr?: boolean;
  /**
   * Called first for every module, document, text and entity, with its absolute URI. If it returns undefined, the
   * resource is read in the usual way.
   */
  readonly resolve?: (uri: string) => Content | undefined | Promise<Content | undefined>;
}

/** One or more XML Schema documents and Schematron schemas. */
export type RuleSources = Source | readonly Source[];

export interface ValidationOptions {
  /** The phase of the Schematron schemas. */
  readonly phase?: string;
  /** Whether a validation warning makes an input invalid. */
  readonly strict?: boolean;
  /** How many problems are reported for one input. The default is 100. */
  readonly maxProblems?: number;
}

export interface SchemaOptions {
  /** XML Schema documents for `xsl:import-schema` and for types in expressions. They validate nothing by themselves. */
  readonly schema?: Source | readonly Source[];
  /** Makes the processor schema-aware, as `schema` does, without naming a schema. */
  readonly schemaAware?: boolean;
}

export interface CompileOptions extends Trust, ValidationOptions, SchemaOptions {
  /** Schemas to validate each input against. An invalid input is not transformed. */
  readonly validate?: RuleSources;
  /** Overrides the stylesheet's `version`. */
  readonly xsltVersion?: '1.0' | '3.0';
  /** Keeps the habits of xsltproc, or those of Saxon, as the command's options of these names do. */
  readonly xsltproc?: boolean;
  readonly saxon?: boolean;
  /** The values of static parameters, and defaults for the others. */
  readonly parameters?: Named<Value>;
  /** The libraries for `xsl:use-package`. */
  readonly packages?: readonly Source[];
  /** Extension functions by `Q{uri}local`. Nodes reach them as their string values. */
  readonly functions?: Named<(...args: Value[]) => Value | Promise<Value>>;
  /** Processes XIncludes in the stylesheet. */
  readonly xincludeStyle?: boolean;
  /** Reports every static error and warning, as `--check` does. */
  readonly check?: boolean;
  readonly deferTypeErrors?: boolean;
  /** If false, the optimizer is skipped. The results are the same. */
  readonly optimize?: boolean;
  /** Uses the command's compile cache, for a stylesheet that is a file. */
  readonly cache?: boolean;
}

export interface InputOptions {
  /** What the input is written in. The default is `xml`. */
  readonly from?: 'xml' | 'html' | 'json';
  /** Processes XIncludes in the input, and in the documents that are loaded. */
  readonly xinclude?: boolean;
  /** The encoding of an input's bytes, whatever they declare. */
  readonly encoding?: string;
}

export interface Listeners {
  /** Receives the text of each `xsl:message` and `fn:trace`. */
  readonly onMessage?: (text: string) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export interface TransformOptions extends InputOptions, Listeners {
  readonly parameters?: Named<Value>;
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  readonly initialFunction?: { readonly name: string; readonly args?: readonly Value[] };
  /** What the transformation starts from, in place of an input. */
  readonly context?: Value;
  /** Which whitespace is left out of documents, beside what `xsl:strip-space` names. */
  readonly stripSpace?: 'all' | 'ignorable' | 'none';
  /** If false, `xsl:assert` instructions are skipped. */
  readonly assertions?: boolean;
  /** The current time. */
  readonly now?: Date;
  /** Overrides `xsl:output`, as in `{ indent: true }`. */
  readonly serialize?: Named<string | boolean | number | readonly string[] | undefined>;
  /** Gives the XML result as JSON. */
  readonly to?: 'json';
  /** True demands that the input is streamed, and false forbids it. */
  readonly stream?: boolean;
  /** What the names of secondary results are resolved against. The default is the working folder. */
  readonly baseOutputUri?: string | URL;
  /** Receives each secondary result. The library writes no files. */
  readonly onResult?: (uri: string, result: Serialized) => void;
}

export interface DumpOptions extends TransformOptions {
  /** The default is `text`. */
  readonly format?: 'text' | 'json' | 'dot' | 'html';
  /** Inputs to transform, so that the dump can say how often each branch ran. `undefined` is a run with no input. */
  readonly inputs?: readonly (Source | Document | undefined)[];
}

export interface Abortable {
  /** Stops the job, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Serialized {
  /** In the encoding of `xsl:output`. */
  readonly bytes: Uint8Array;
  /** The result as a string, decoded from `bytes`. */
  readonly text: string;
  /** The `method` of `xsl:output`, if one is given. */
  readonly method?: string;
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
  transform(input?: Source | Document, options?: TransformOptions): Result;
  /** Runs a transformation on another thread. The resolver and the extension functions may return promises. */
  transformAsync(
    input?: Source | Document | AsyncIterable<Content>,
    options?: TransformOptions & Abortable,
  ): Promise<Result>;
  /** Runs a transformation on another thread, and streams the result, which can begin before the input has ended. */
  stream(
    input?: Source | Document | AsyncIterable<Content>,
    options?: TransformOptions & Abortable,
  ): import('node:stream').Readable;
  /** What each decision compiled to, as `--dump-decisions` gives it. */
  dumpDecisions(options?: DumpOptions): string;
}

export interface ParseOptions extends Trust, InputOptions {}

export interface XPathOptions extends Trust, SchemaOptions {
  /** Maps prefixes to URIs, overriding those of the input's document element. The key `''` is for unprefixed names. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Defaults for the variables. */
  readonly parameters?: Named<Value>;
}

export interface EvaluateOptions extends InputOptions, Listeners {
  /** The values of the variables. */
  readonly parameters?: Named<Value>;
}

export interface XPath {
  /** Warnings about options that are not known. */
  readonly warnings: readonly Diagnostic[];
  /** Evaluates the expression. Its result is converted to JavaScript as the arguments of an extension function are. */
  evaluate(input?: Source | Document, options?: EvaluateOptions): Value;
}

export interface ValidatorOptions extends Trust, ValidationOptions, Pick<CompileOptions, 'parameters' | 'cache'> {}

export interface ValidateOptions extends EvaluateOptions {
  /** Asks for Schematron's report. */
  readonly svrl?: boolean;
}

export interface Verdict {
  readonly valid: boolean;
  readonly problems: readonly Diagnostic[];
  /** Schematron's report as SVRL, if it was asked for. */
  readonly svrl?: string;
}

export interface Validator {
  /** The warnings from loading the schemas. */
  readonly warnings: readonly Diagnostic[];
  /** Throws an `XsltError` if the input cannot be read or is not well-formed. */
  validate(input: Source | Document, options?: ValidateOptions): Verdict;
}
