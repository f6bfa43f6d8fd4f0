import type { Item, Sequence } from '../xdm/sequence.ts';
import type { Context } from './context.ts';
import type { StaticSite } from './program.ts';
import type { CompileSettings, Invocation, XmlInput } from './settings.ts';

export type Question = 'function-available' | 'element-available' | 'type-available' | 'system-property';

/**
 * What a dynamically compiled expression may refer to: everything in its package, or only what XSLT 3.0, 10.4.1 allows.
 */
export type Reach = 'stylesheet' | 'xsl:evaluate';

/** With no context item, the position and size are 0. */
export type CompiledExpression = (
  item: Item | null,
  position: number,
  size: number,
  context: Context,
  ...variables: Sequence[]
) => Sequence;

/** How running code reaches the compiler, which it may not import. */
export interface Compiler {
  /** Compiles an expression, once, in a site's static context. `variables` are `Q{uri}local` names. */
  expression(text: string, site: StaticSite, variables: readonly string[], reach: Reach): CompiledExpression;
  /** An expression for the function that `function-lookup()` finds by a `Q{uri}local`, if there is one. */
  lookup(name: string, arity: number, site: StaticSite): CompiledExpression | undefined;
  /** The result of `function-available()`, or of another `Question`, in a site's static context. */
  answer(question: Question, name: string, arity: number | undefined, site: StaticSite): string | boolean;
  staticValue(packageIndex: number, key: string): Sequence;
  /** Calls one of the functions that the caller supplied, by `Q{uri}local`. */
  callExtension(key: string, args: readonly Sequence[]): Sequence;
  /** The best of the caller's packages for a name and some ranges of versions. */
  library(name: string, ranges: string): XmlInput | undefined;
  /**
   * Compiles another stylesheet, which can use the same packages, and gives the function that runs it. One that
   * `isLocated` was opened by its URI, and may come from a cache.
   */
  stylesheet(input: XmlInput, settings: CompileSettings, isLocated: boolean): (invocation: Invocation) => void;
}
