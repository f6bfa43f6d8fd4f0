import type { Dialect } from '../dialect/dialect.ts';
import type { Rules } from '../dialect/rules.ts';
import type { Manifest, PackageManifest } from '../runtime/program.ts';
import type { Compilation } from './lower/compilation.ts';
import { symbolsOfRule } from './lower/declarations/mode.ts';
import type { Declaration } from './xslt/declaration.ts';
import type { Heading } from './xslt/heading.ts';
import type { Stylesheet } from './xslt/modules.ts';
import { type Outline, outlineOf } from './xslt/outline.ts';

/**
 * The large modules that a principal module imports first, as when a project's few lines import DocBook. They compile
 * to the same code under any principal module, except for the units that depend on something it overrides. So the
 * compile cache stores a base once for all the stylesheets that import it.
 */
export interface Base {
  readonly imports: readonly string[];
  /** The URIs by which all its modules are loaded. */
  readonly modules: readonly string[];
  readonly rules: Rules;
  readonly mayWriteResults: boolean | undefined;
  readonly outline: Outline;
  /** Its outputs, keys and the like, if they are known apart from those of the stylesheet that imports it. */
  readonly manifest?: PackageManifest;
}

/** What a later run needs, beside the manifest and the sources, to generate more of a program without checking it. */
export interface Recipe {
  /** How many templates and functions it has, in whichever modules they are. */
  readonly size: number;
  readonly defers: boolean;
  /** The keys of each package's modes, of which some are only named in instructions. */
  readonly modes: readonly (readonly string[])[];
  readonly base?: Base;
  /** The declarations that are not in the base. If it is absent, a later run reads the modules again. */
  readonly outline?: Outline;
  /**
   * The symbols that the stylesheet gives another meaning than its base does. Code that depends on none of them can be
   * shared with any stylesheet that has this base and does not override them either. Undefined if no code can be
   * shared.
   */
  readonly overridden?: readonly string[];
}

/** The symbols that a declaration affects. Undefined if it may change the code of any unit. */
function symbolsOf(heading: Heading): string[] | undefined {
  const { kind, name, modes } = heading;
  switch (kind) {
    case 'template':
      return modes?.includes('#all') ? undefined : [...symbolsOfRule(heading), ...(name ? [`template ${name}`] : [])];
    case 'param':
    case 'variable':
      return [`variable ${name}`];
    case 'attribute-set':
    case 'key':
      return [`${kind} ${name}`];
    case 'function':
      return [kind, `${kind} ${name}`];
    case 'output':
    case 'preserve-space':
    case 'strip-space':
      return [kind];
    default:
      return undefined;
  }
}

function overriddenBy({ declarations, features }: Stylesheet, count: number, base: Base): string[] | undefined {
  if (features.has('source-document')) return undefined;
  const symbols = declarations.slice(count).map(({ heading }) => symbolsOf(heading));
  const added = [...features].filter((feature) => !base.outline.features.includes(feature));
  return symbols.every((each) => each !== undefined)
    ? [...new Set(symbols.flat()), ...added.map((feature) => `feature ${feature}`)]
    : undefined;
}

/**
 * Whether a stylesheet's outputs, keys and the like all come from its leading imports. Later versions of XSLT are left
 * out, since their outputs may depend on a parameter document.
 */
export function addsNothingToManifest({ declarations, imported }: Stylesheet, { isVersion1 }: Dialect): boolean {
  const own = declarations.slice(imported?.count);
  return isVersion1 && own.every(({ heading }) => /^(template|param|variable|attribute-set)$/.test(heading.kind));
}

/**
 * `known` is the cached base that was used for the `imports`. If there was none, they become a new base, provided that
 * they have at least `fewest` templates.
 */
export function recipeOf(
  { packages, options, dialect }: Compilation,
  { rules, mayWriteResults, packages: [own] }: Manifest,
  { imports, known, fewest }: { imports: readonly string[]; known: Base | undefined; fewest: number | undefined },
): Recipe {
  const { stylesheet } = packages[0];
  const { declarations, defers, canBeOutlined, imported } = stylesheet;
  const hasMany = (some: readonly Declaration[]): boolean =>
    fewest !== undefined && some.filter(({ heading }) => heading.kind === 'template').length >= fewest;
  const size = declarations.filter(({ heading: { kind } }) => kind === 'template' || kind === 'function').length;
  const facts = { size, defers, modes: packages.map(({ modes }) => [...modes.byKey.keys()]) };
  if (!canBeOutlined) return { ...facts, base: known };
  const { count = 0, features = [], modules = [] } = imported ?? {};
  const theirs = declarations.slice(0, count);
  const isBase = defers && count > 0 && hasMany(theirs);
  const manifest = addsNothingToManifest(stylesheet, dialect) ? own : undefined;
  const base =
    known ??
    (isBase ? { imports, modules, rules, mayWriteResults, manifest, outline: outlineOf(theirs, features) } : undefined);
  const outline = outlineOf(base ? declarations.slice(count) : declarations, stylesheet.features);
  // Typed code depends on the schema too, which is no part of a base.
  const shares = base && defers && !options.schema?.isAware;
  return { ...facts, base, outline, overridden: shares ? overriddenBy(stylesheet, count, base) : undefined };
}
