export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';
/** The namespaces of ISO Schematron and of Schematron 1.5. */
export const SCHEMATRON_NAMESPACES = ['http://purl.oclc.org/dsdl/schematron', 'http://www.ascc.net/xml/schematron'];
export const SVRL_NAMESPACE = 'http://purl.oclc.org/dsdl/svrl';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** A lookup walks at most this many bindings one by one, and then uses a `Stretch`. It must be a power of two. */
const FEW_BINDINGS = 16;

/** A run of consecutive bindings as a lookup table, and the scope before them, in which the search continues. */
interface Stretch {
  readonly uris: Map<string, string>;
  readonly before: NamespaceScope;
}

/**
 * The namespaces in scope, as an immutable chain of bindings. An element that declares nothing shares its parent's
 * scope, so most comparisons are by identity. An empty `uri` undeclares the prefix.
 */
export class NamespaceScope {
  /** Binds only `xml`. Every chain ends here. */
  static readonly INITIAL = new NamespaceScope(undefined, 'xml', XML_NAMESPACE);

  readonly defaultUri: string;
  /** Whether there is any `xmlns` without a prefix, even an empty one. */
  readonly declaresDefault: boolean;
  /** How many bindings come before this one. */
  readonly #position: number;
  #stretch: Stretch | undefined = undefined;

  private constructor(
    readonly parent: NamespaceScope | undefined,
    readonly prefix: string,
    readonly uri: string,
  ) {
    this.defaultUri = prefix === '' ? uri : (parent?.defaultUri ?? '');
    this.declaresDefault = prefix === '' || (parent?.declaresDefault ?? false);
    this.#position = parent ? parent.#position + 1 : 0;
  }

  static of(bindings: Iterable<readonly [prefix: string, uri: string]>): NamespaceScope {
    let scope = NamespaceScope.INITIAL;
    for (const [prefix, uri] of bindings) scope = scope.declare(prefix, uri);
    return scope;
  }

  bind(prefix: string, uri: string): NamespaceScope {
    return new NamespaceScope(this, prefix, uri);
  }

  /** Binds the prefix, unless it is already bound to this namespace. */
  ensure(prefix: string, uri: string): NamespaceScope {
    return this.lookup(prefix) === uri ? this : this.bind(prefix, uri);
  }

  /** Like `ensure`, but keeps the first `xmlns=""` even though it changes nothing. */
  declare(prefix: string, uri: string): NamespaceScope {
    return prefix === '' && !this.declaresDefault ? this.bind(prefix, uri) : this.ensure(prefix, uri);
  }

  /** The namespace of a prefix; empty if there is none. */
  lookup(prefix: string): string {
    if (prefix === '') return this.defaultUri;
    let scope: NamespaceScope = this;
    while (scope.prefix !== prefix) {
      if (!scope.parent) return '';
      if (scope.#position % FEW_BINDINGS === 0) return scope.#lookupFar(prefix);
      scope = scope.parent;
    }
    return scope.uri;
  }

  /** The bindings made since `outer`, undeclarations included, oldest first and one per prefix. */
  since(outer: NamespaceScope): [prefix: string, uri: string][] {
    const found = new Map<string, string>();
    for (let scope: NamespaceScope = this; scope !== outer && scope.parent; scope = scope.parent) {
      if (!found.has(scope.prefix)) found.set(scope.prefix, scope.uri);
    }
    return [...found].reverse();
  }

  /** The bindings in force other than `xml`, oldest first. */
  bindings(): [prefix: string, uri: string][] {
    return this.since(NamespaceScope.INITIAL).filter(([, uri]) => uri !== '');
  }

  #lookupFar(prefix: string): string {
    this.#stretch ??= this.#newStretch();
    return this.#stretch.uris.get(prefix) ?? this.#stretch.before.lookup(prefix);
  }

  /**
   * A stretch's length is the largest power of two that divides the position, so a lookup crosses a long chain in a
   * logarithmic number of stretches.
   */
  #newStretch(): Stretch {
    let before: NamespaceScope = this;
    for (let left = this.#position & -this.#position; left > 0; left--) before = before.parent as NamespaceScope;
    return { uris: new Map(this.since(before)), before };
  }
}

/** Compares two bindings of different prefixes. */
export function byPrefix([a]: readonly string[], [b]: readonly string[]): number {
  return a < b ? -1 : 1;
}
