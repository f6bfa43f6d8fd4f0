import { describeNamespace, type SchemaName } from './names.ts';

export type ProcessContents = 'strict' | 'lax' | 'skip';

export interface NamespaceConstraint {
  /**
   * If true, the wildcard allows the namespaces that are not listed. In the list, an empty string stands for no
   * namespace.
   */
  readonly isNegated: boolean;
  readonly namespaces: readonly string[];
  /** What `notQName` says: names, `##defined` and `##definedSibling`. */
  readonly excluded: readonly SchemaName[];
  readonly excludesDefined: boolean;
  readonly excludesSiblings: boolean;
}

export class Wildcard {
  constructor(
    readonly process: ProcessContents,
    readonly constraint: NamespaceConstraint,
  ) {}

  allowsNamespace(uri: string): boolean {
    return this.constraint.namespaces.includes(uri) !== this.constraint.isNegated;
  }

  allowsAttribute(name: SchemaName): boolean {
    return this.#allows(name) && !(this.constraint.excludesDefined && name.attribute);
  }

  /** `siblings` has the names that the content model declares. */
  allowsElement(name: SchemaName, siblings: ReadonlyMap<SchemaName, unknown>): boolean {
    const { excludesDefined, excludesSiblings } = this.constraint;
    return this.#allows(name) && !(excludesDefined && name.element) && !(excludesSiblings && siblings.has(name));
  }

  overlaps(other: Wildcard): boolean {
    const { isNegated, namespaces } = this.intersection(other).constraint;
    return isNegated || namespaces.length > 0;
  }

  /** Whether `wider` allows every name that this wildcard does (3.10.6.2). */
  isSubsetOf(wider: Wildcard): boolean {
    const [own, other] = [this.constraint, wider.constraint];
    return (
      (other.isNegated || !own.isNegated) &&
      [...own.namespaces, ...other.namespaces].every(
        (uri) => wider.allowsNamespace(uri) || !this.allowsNamespace(uri),
      ) &&
      !other.excluded.some((name) => this.#allows(name)) &&
      (own.excludesDefined || !other.excludesDefined) &&
      (own.excludesSiblings || !other.excludesSiblings)
    );
  }

  /** Whether this wildcard's `processContents` is at least as strict as the other's. */
  isAsStrictAs({ process }: Wildcard): boolean {
    return process === 'skip' || this.process === 'strict' || this.process === process;
  }

  /** The wildcard that allows what either allows (3.10.6.3). It keeps this one's `processContents`. */
  union(other: Wildcard): Wildcard {
    return this.#combine(other, (a, b) => a || b);
  }

  /** The wildcard that allows what both allow (3.10.6.4). It keeps this one's `processContents`. */
  intersection(other: Wildcard): Wildcard {
    return this.#combine(other, (a, b) => a && b);
  }

  describe(kind: 'element' | 'attribute'): string {
    const { isNegated, namespaces } = this.constraint;
    if (!isNegated)
      return `any ${kind} in ${namespaces.map(describeNamespace).join(' or ') || 'an empty list of namespaces'}`;
    const named = namespaces.filter((uri) => uri).join(' and ');
    if (named) return `any ${kind} of a namespace other than ${named}`;
    return namespaces.length > 0 ? `any ${kind} that has a namespace` : `any ${kind}`;
  }

  #allows(name: SchemaName): boolean {
    return this.allowsNamespace(name.uri) && !this.constraint.excluded.includes(name);
  }

  /** `allows` says whether the result allows something, given whether each of the two does. */
  #combine(other: Wildcard, allows: (a: boolean, b: boolean) => boolean): Wildcard {
    const [a, b] = [this.constraint, other.constraint];
    const isNegated = allows(a.isNegated, b.isNegated);
    const isListed = (uri: string): boolean =>
      allows(this.allowsNamespace(uri), other.allowsNamespace(uri)) !== isNegated;
    return new Wildcard(this.process, {
      isNegated,
      namespaces: [...new Set([...a.namespaces, ...b.namespaces])].filter(isListed),
      excluded: [...new Set([...a.excluded, ...b.excluded])].filter(
        (name) => !allows(this.#allows(name), other.#allows(name)),
      ),
      excludesDefined: !allows(!a.excludesDefined, !b.excludesDefined),
      excludesSiblings: !allows(!a.excludesSiblings, !b.excludesSiblings),
    });
  }
}
