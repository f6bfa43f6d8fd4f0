import type { Span } from '../diagnostics/span.ts';
import type { Rules } from '../dialect/rules.ts';
import type { OutputParameters } from '../serialize/parameters.ts';
import type { StreamingPlanner } from './streaming.ts';

/** The name of a generated function in its program. */
export type UnitId = string;

/** The prefix of the id of a helper unit: one that stands for no declaration, and exists only for its callers. */
export const PART = '#';

/** A table keyed by `Q{uri}local`, which cannot collide with a property of `Object`. */
export type ByName<T> = Readonly<Record<string, T>>;

/** A compiled stylesheet: JavaScript source, and plain data about it. It holds nothing of the compiler. */
export interface Program {
  readonly manifest: Manifest;
  /** The body of a function of `runtime` and `link` that returns the unit. Generated on first use. */
  source(unit: UnitId): string;
  /** That function, if it is compiled already. */
  factory?(unit: UnitId): ((runtime: object, link: object) => unknown) | undefined;
  /** What a unit is called in an error's chain of templates; undefined to leave it out. */
  label(unit: UnitId): string | undefined;
  /** The place that a unit's code means by `at = site`. */
  site(unit: UnitId, site: number): Span | undefined;
  /** Tries to prove that an entry point can stream, and adds the streaming units to the program if it can. */
  readonly planStreaming?: StreamingPlanner;
}

export interface Manifest {
  readonly rules: Rules;
  /**
   * The components at which a transformation can start. Modes and templates are units of
   * `(out, item, position, size, context, parameters)`. The default mode has the key `''`; `#unnamed` is a key too.
   */
  readonly modes: ByName<UnitId>;
  readonly templates: ByName<UnitId>;
  /** Units of `(context, ...arguments)`, by `Q{uri}local#arity`. */
  readonly functions: ByName<UnitId>;
  /** A unit of `(item, context)` that checks the global context item and the required parameters. */
  readonly prologue?: UnitId;
  /** Whether the stylesheet has an instruction that could make a secondary result. */
  readonly mayWriteResults?: boolean;
  /** The documents of a schema-aware program's schema, as text that only the `LinkedSchema` reads. */
  readonly schema?: string;
  /** The principal package comes first. */
  readonly packages: readonly PackageManifest[];
}

/** The declarations that are looked up by name at run time. Each package has its own. */
export interface PackageManifest {
  /** The unnamed output definition has the key `''`. */
  readonly outputs: ByName<OutputParameters>;
  readonly keys: ByName<KeyManifest>;
  readonly accumulators: ByName<AccumulatorManifest>;
  /** The properties by their attribute names, defaults filled in. The unnamed format has the key `''`. */
  readonly decimalFormats: ByName<Readonly<Record<string, string>>>;
  /** In order: the first that matches an element decides. */
  readonly spaceRules: readonly SpaceRule[];
  /** Whether `input-type-annotations` says `strip`. */
  readonly stripsAnnotations?: boolean;
}

export interface KeyManifest {
  /** A unit of `(root, context, index)` that calls `index.add(node, values)` for each matching node, per declaration. */
  readonly index: UnitId;
  readonly collation: string;
  readonly composite: boolean;
  /** Backwards-compatible behaviour: values compare as strings. */
  readonly asStrings: boolean;
}

export interface AccumulatorManifest {
  /** A unit of `(root, context)`. */
  readonly initial: UnitId;
  /** The rules of each phase, as a unit of `(node, context, value)` that gives the next value. */
  readonly start?: UnitId;
  readonly end?: UnitId;
}

export interface SpaceRule {
  readonly uri?: string;
  readonly local?: string;
  readonly strip: boolean;
}

/** The part of the static context that functions need at run time. */
export interface StaticSite {
  readonly baseUri: string | undefined;
  /** Prefix and URI; `xml` is implied. */
  readonly namespaces: readonly (readonly [string, string])[];
  readonly defaultElementNamespace: string;
  readonly defaultCollation: string;
  readonly backwardsCompatible: boolean;
  /** Whether the conditionals of XSLT 4.0 are allowed. */
  readonly version4?: boolean;
  /** Whether the names of the imported schema are out of scope, as they may be for `xsl:evaluate`. */
  readonly hidesSchema?: boolean;
  /** An index into `Manifest.packages`. */
  readonly package: number;
}
