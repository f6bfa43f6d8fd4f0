import type { Rules } from '../dialect/rules.ts';
import type { Manifest } from '../runtime/program.ts';
import type { Compilation } from './lower/compilation.ts';
import { symbolsOfRule } from './lower/declarations/mode.ts';
import type { Declaration } from './xslt/declaration.ts';
import type { Heading } from './xslt/heading.ts';
import type { Stylesheet } from './xslt/modules.ts';
import { type Outline, outlineOf } from './xslt/outline.ts';

/**
 * The large modules that a principal one begins by importing, as a project's own few lines import DocBook. They are the
 * same under any other such module, and so is the code of their units, except where that module has a say.
 */
export interface Base {
  readonly imports: readonly string[];
  /** The URIs by which all its modules are loaded. */
  readonly modules: readonly string[];
  readonly rules: Rules;
  readonly mayWriteResults: boolean | undefined;
  readonly outline: Outline;
}

/** What a later run needs, beside the manifest and the sources, to generate more of a program without checking it. */
export interface Recipe {
  /** Whether it has enough templates to defer them, wherever they stand. */
  readonly isLarge: boolean;
  readonly defers: boolean;
  /** The keys of each package's modes, of which some are only named in instructions. */
  readonly modes: readonly (readonly string[])[];
  readonly base?: Base;
  /** All that is not in the base. Without it, the modules are read again. */
  readonly outline?: Outline;
  /**
   * The symbols whose meaning is not the base's own. Code that depends on none of them is right for any stylesheet
   * with this base of which the same is true. Undefined if no code can be shared.
   */
  readonly overridden?: readonly string[];
}

/** Undefined for a declaration that may change the code of any unit. */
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

/** `known` is the base that stood for the `imports`. If none did, they become one from `fewest` templates on. */
export function recipeOf(
  { packages, options }: Compilation,
  { rules, mayWriteResults }: Manifest,
  { imports, known, fewest }: { imports: readonly string[]; known: Base | undefined; fewest: number | undefined },
): Recipe {
  const { stylesheet } = packages[0];
  const { declarations, defers, canBeOutlined, imported } = stylesheet;
  const hasMany = (some: readonly Declaration[]): boolean =>
    fewest !== undefined && some.filter(({ heading }) => heading.kind === 'template').length >= fewest;
  const facts = { isLarge: hasMany(declarations), defers, modes: packages.map(({ modes }) => [...modes.byKey.keys()]) };
  if (!canBeOutlined) return { ...facts, base: known };
  const { count = 0, features = [], modules = [] } = imported ?? {};
  const theirs = declarations.slice(0, count);
  const isBase = defers && count > 0 && hasMany(theirs);
  const base =
    known ?? (isBase ? { imports, modules, rules, mayWriteResults, outline: outlineOf(theirs, features) } : undefined);
  const outline = outlineOf(base ? declarations.slice(count) : declarations, stylesheet.features);
  // Typed code depends on the schema too, which is no part of a base.
  const shares = base && defers && !options.schema?.isAware;
  return { ...facts, base, outline, overridden: shares ? overriddenBy(stylesheet, count, base) : undefined };
}
