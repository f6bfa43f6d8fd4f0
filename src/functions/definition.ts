import type { Dialect } from '../dialect/dialect.ts';
import type { Generated } from '../runtime/link.ts';
import type { CallTraits } from '../runtime/traits.ts';

/** A function that can be given nodes should say its `sight`, or a stylesheet that calls it on the input cannot stream. */
export interface Traits extends CallTraits {
  /** `1.0` marks a function of XSLT 1.0, and `only-1.0` a variant for 1.0 rules alone. Extensions need neither. */
  readonly since?: '1.0' | 'only-1.0';
  /** The function exists only in dialects with `hasOtherVendorsExtensions`. */
  readonly isOtherVendors?: boolean;
  /**
   * The function is a variant for dialects with this behaviour. It must be defined before the function that it
   * replaces.
   */
  readonly variantFor?: keyof Dialect;
  /** The function is XSLT's, and is absent from plain XPath. Those in `XSLT_TOPICS` need not set this. */
  readonly xslt?: boolean;
  /**
   * The implementation takes a `Context` and the `StaticSite` before its arguments. With `true`, only that context's
   * `run` may be used. With `current` it is the caller's context, with its group, captured substrings and output URI.
   */
  readonly contextual?: boolean | 'current';
  /** The nodes of the result are distinct and in document order. */
  readonly ordered?: boolean;
}

/**
 * A library function, declared by its signature as the specification writes it. Three additions shorten that:
 * `:= expression` gives a default, which is evaluated where the call is (`:= absent` passes `undefined`);
 * `as collation` is a URI that arrives as a `Collation`; and `, ...` repeats the last parameter.
 *
 * Arguments arrive converted and checked. `xs:string`, `xs:double` and `xs:integer` are bare JavaScript values, and
 * all else is an `Item`. With `?`, empty is null. With `*` or `+` the argument is an array, except that `item()*`
 * and `item()+` stay a `Sequence`.
 *
 * The result is a `Sequence`. If the signature allows at most one item it must be that item or null, and an
 * `xs:double` is then a bare number. A bare number is otherwise an `xs:integer`.
 */
export interface Definition extends Traits {
  /** With its prefix from `FUNCTION_PREFIXES`. */
  readonly name: string;
  readonly signature: string;
  /** Undefined where lowering always replaces the call. */
  readonly implementation: Generated | undefined;
  /** The function that this is another name for. */
  readonly original?: Definition;
}

export function define(signature: string, implementation?: Generated, traits?: Traits): Definition {
  return { name: signature.slice(0, signature.indexOf('(')), signature, implementation, ...traits };
}

/**
 * A group of related functions. It is a function itself, so that definitions are made only for the topics that are
 * used.
 */
export type Topic = () => readonly Definition[];

/** One of a topic's functions under another name. */
export function renamed(topic: Topic, name: string, newName: string): Definition {
  const original = topic().find((definition) => definition.name === name) as Definition;
  return { ...original, original, name: newName, signature: newName + original.signature.slice(name.length) };
}
