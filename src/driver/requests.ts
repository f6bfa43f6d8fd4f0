/** What a front end asks of the driver. It is all plain data, so that it can be sent to another thread. */
import type { Rules } from '../dialect/rules.ts';
import type { Policy } from '../host/policy.ts';
import type { Environment } from '../runtime/environment.ts';
import type { SchematronSettings } from '../runtime/settings.ts';
import type { ParsedDocument } from './parsed-document.ts';
import type { Content, OrderedTree, Value } from './value-types.ts';

/** A document that is still to be read. With no content, `uri` is a file's URI or path, or `-` for standard input. */
export interface Located {
  readonly uri: string;
  readonly content?: Content | OrderedTree;
  /** The encoding of content that is bytes, whatever it declares. */
  readonly encoding?: string;
}

/** `fed` is a document whose bytes the client hands over as they arrive. */
export type Input = Located | ParsedDocument | 'fed';

/**
 * A parameter's value: text, which its `as` converts; an XPath expression, with a label for errors; or a JavaScript
 * value.
 */
export type Argument =
  { readonly text: string } | { readonly expression: string; readonly label: string } | { readonly value: Value };

/** In the order given, by their names as the user wrote them. The last value of a name counts. */
export type ParameterList = readonly (readonly [name: string, argument: Argument])[];

/** What inputs are validated against, and how. */
export interface Validation extends SchematronSettings {
  /** XML Schema documents and Schematron schemas, in any order. There is at least one. */
  readonly rules: readonly Located[];
  /** Whether a warning makes an input invalid. */
  readonly strict?: boolean;
  /** How many problems are reported for one input. */
  readonly mostProblems?: number;
  /** Whether the client will ask for Schematron's report. */
  readonly writesSvrl?: boolean;
}

export interface RulesRequest extends Pick<CompileRequest, 'policy' | 'now' | 'optimize' | 'usesCache' | 'companions'> {
  readonly validation: Validation;
}

export interface CompileRequest {
  readonly stylesheet: Located;
  readonly packages: readonly Located[];
  /** XML Schema documents whose types the stylesheet can use. With this, even if empty, it is schema-aware. */
  readonly schemas?: readonly Located[];
  /** If set, only an input that is valid is transformed. */
  readonly validation?: Validation;
  /** Set if the stylesheet is a Schematron schema. */
  readonly schematron?: SchematronSettings;
  /**
   * The other stylesheets and schemas that the same job loads. They are part of the cache key, because an entry depends
   * on all the files that its job has read.
   */
  readonly companions?: readonly Located[];
  readonly policy: Policy;
  /** The current time, in milliseconds since 1970. */
  readonly now: number;
  /** By default the modules' versions decide. */
  readonly rules?: Rules;
  /** All the parameters. The compiler reads only the static ones. */
  readonly parameters: ParameterList;
  /** The names of the extension functions that the client can call. */
  readonly functions?: readonly string[];
  /** Processes XIncludes in the stylesheet's modules. */
  readonly xinclude?: boolean;
  /** This and the next three are passed to the compiler as its options of the same names. */
  readonly optimize: boolean;
  readonly deferTypeErrors?: boolean;
  readonly count?: boolean;
  readonly profile?: boolean;
  /** Also looks for what an ordinary run does not warn of, such as unreachable branches. */
  readonly advises?: boolean;
  /** Set if a running stylesheet has named this one, and not the user. */
  readonly isInner?: boolean;
  /** Lets the imported and included templates of a large stylesheet go unchecked until they are called. */
  readonly defers?: boolean;
  readonly usesCache: boolean;
}

export interface InputFormat {
  readonly from?: 'xml' | 'html' | 'json';
  /** Processes XIncludes in the input, and in the documents that the stylesheet or expression loads. */
  readonly xinclude?: boolean;
}

/** What a transformation and the evaluation of an expression have in common. */
export interface RunRequest extends InputFormat, Pick<Environment, 'stripSpace' | 'skipsAssertions'> {
  readonly input: Input | undefined;
  readonly parameters: ParameterList;
  readonly now: number;
  /** The implicit timezone, in minutes east of UTC. By default the machine's. */
  readonly timezone?: number;
}

export interface TransformRequest extends RunRequest {
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  readonly initialFunction?: { readonly name: string; readonly args: readonly Argument[] };
  /** What the transformation starts from, in place of an input. */
  readonly context?: Argument;
  /** Overrides `xsl:output` for the principal result. */
  readonly serialization: Readonly<Record<string, string>>;
  /** Converts the principal result from XML to JSON. */
  readonly to?: 'json';
  readonly baseOutputUri: string;
  /** True demands streaming and false forbids it. By default a large input streams where that is provably safe. */
  readonly stream?: boolean;
}

export interface QueryRequest {
  readonly expression: string;
  /** The name that errors show in place of a file name. */
  readonly label: string;
  /** Pairs of a prefix and a URI. They override the bindings of the input's document element. */
  readonly namespaces: readonly (readonly [string, string])[];
  /** See `CompileRequest.schemas`. */
  readonly schemas?: readonly Located[];
  readonly rules?: Rules;
}
