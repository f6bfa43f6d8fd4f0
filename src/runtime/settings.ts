import type { Diagnostic } from '../diagnostics/error.ts';
import type { Rules } from '../dialect/rules.ts';
import type { XNode } from '../tree/node.ts';
import type { Forest } from '../tree/tree.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import type { Resource } from '../xml/events.ts';
import type { Environment } from './environment.ts';
import type { ByName } from './program.ts';
import type { Obstacle } from './streaming.ts';

/** An XML document that is still to be read, or a node of one that has been. */
export type XmlInput = Resource | XNode;

export interface SchematronSettings {
  /** The phase to validate with. By default, the schema's default phase. */
  readonly phase?: string;
  /** Also compiles the patterns of other phases, to find their faults. */
  readonly checksAll?: boolean;
}

export interface CompileSettings {
  /** Set if what is compiled is a Schematron schema, and not a stylesheet. */
  readonly schematron?: SchematronSettings;
  /** By default the principal module's `version` decides. */
  readonly rules?: Rules;
  /** Reads modules, and whatever static expressions ask for. */
  readonly environment: Environment;
  /** The forest of any nodes among the settings. The program is linked to its names. */
  readonly forest?: Forest;
  /** Values for static parameters. Other names are ignored. */
  readonly parameters?: ByName<Sequence>;
  /** The libraries that `xsl:use-package` can choose from. */
  readonly packages?: readonly XmlInput[];
  /** The documents of a schema that the stylesheet need not import. With this, even if empty, it is schema-aware. */
  readonly schemas?: readonly Resource[];
  /** Whether `xsl:import-schema` is an error, as it is to a processor that is not schema-aware. */
  readonly refusesSchemas?: boolean;
  /** Whether every input is valid against some of those documents, which come first. */
  readonly validatesInput?: boolean;
  /** Functions that the caller supplies, by `Q{uri}local`. They take any number of arguments. */
  readonly extensions?: ByName<(...args: Sequence[]) => Sequence>;
  /** False gives the same results with no rewriting. */
  readonly optimize?: boolean;
  readonly deferTypeErrors?: boolean;
  /** Generates code that counts how often each branch and template runs. */
  readonly count?: boolean;
  /** Generates code that times each template. */
  readonly profile?: boolean;
  /** Takes the warnings about style, such as unreachable branches, which an ordinary run does not look for. */
  readonly advise?: (diagnostic: Diagnostic) => void;
  /**
   * In a stylesheet with this many templates, the templates and global variables outside the principal module are not
   * checked until they are reached. By default all are checked at once.
   */
  readonly deferFrom?: number;
  /**
   * A prefix for the ids of this compilation's helper units. It keeps them apart from those of other compilations, with
   * which the compile cache may store them.
   */
  readonly series?: string;
}

/** How a transformation starts (XSLT 3.0, 2.3). Names are `Q{uri}local`. */
export interface Invocation {
  readonly environment: Environment;
  /** The forest of any nodes given here. It must use the program's names. */
  readonly forest?: Forest;
  /** The global context item, and the initial match selection, unless those are given. */
  readonly source?: XmlInput;
  readonly globalItem?: Item;
  readonly selection?: Sequence;
  readonly parameters?: ByName<Sequence>;
  /** With no source and no other entry point, `xsl:initial-template`. */
  readonly initialTemplate?: string;
  /** Also `#default` or `#unnamed`. */
  readonly initialMode?: string;
  readonly initialFunction?: { readonly name: string; readonly args: readonly Sequence[] };
  readonly templateParameters?: ByName<Sequence>;
  readonly tunnelParameters?: ByName<Sequence>;
  /** Overrides the principal result's serialization parameters, in the form that `xsl:output` takes. */
  readonly serialization?: Readonly<Record<string, string>>;
  readonly baseOutputUri?: string;
  /** True demands streaming and false forbids it. By default a large input streams where that is provably safe. */
  readonly stream?: boolean;
  /** Told whether the source is streamed, and if streaming was tried in vain, what prevents it. */
  readonly onStreaming?: (streams: boolean, obstacle?: Obstacle) => void;
}
