import type { Tree } from '../tree/tree.ts';
import { normalizeSpace } from '../xml/characters.ts';
import { AttributeList, AttributeType } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import type { ResultScopes } from './result-scopes.ts';
import type { Run } from './run.ts';

/** From this many attributes on, an earlier attribute of the same name is found by hashing. */
const FEW_ATTRIBUTES = 24;

/** A start tag that can still take attributes and namespaces, and its namespace fix-up (XSLT 3.0, 5.7.3). */
export class StartTag {
  name!: Name;
  scope = NamespaceScope.INITIAL;
  readonly attributes = new AttributeList();
  /** The namespaces that the element was given. Unlike those that it inherits, they cannot be overridden. */
  #own = NamespaceScope.INITIAL;
  #hasQualifiedAttributes = false;
  /** From a name's code to its index, once there are many attributes. */
  readonly #indexes = new Map<number, number>();

  constructor(
    private readonly run: Run,
    private readonly scopes: ResultScopes,
  ) {}

  open(name: Name, inherited: NamespaceScope, copied: NamespaceScope): void {
    this.name = name;
    this.scope = copied === NamespaceScope.INITIAL ? inherited : this.scopes.merged(inherited, copied);
    this.#own = copied;
    this.attributes.count = 0;
    this.#hasQualifiedAttributes = false;
  }

  /** Gives a tag that has just been opened, with no namespaces of its own, all those of an element. */
  copyNamespaces(tree: Tree, element: number): void {
    this.#own = tree.scope(element);
    if (this.#own !== NamespaceScope.INITIAL) this.scope = this.scopes.ofCopy(this.scope, tree, element);
  }

  /** Sets an attribute to a string, or to a range of bytes. It replaces an earlier attribute of the same name. */
  setAttribute(name: Name, value: string | Uint8Array, start: number, end: number, type: AttributeType): void {
    const { attributes } = this;
    let i = 0;
    if (attributes.count >= FEW_ATTRIBUTES) i = this.#indexAmongMany(name);
    else while (i < attributes.count && attributes.names[i].code !== name.code) i++;
    if (i === attributes.count) attributes.count++;
    attributes.names[i] = name;
    attributes.values[i] = value;
    attributes.starts[i] = start;
    attributes.ends[i] = end;
    attributes.types[i] = type;
    if (name.uri !== '') this.#hasQualifiedAttributes = true;
  }

  addNamespace(prefix: string, uri: string): void {
    if (prefix === 'xml') return;
    // xsltproc declares the namespace of the element's name first.
    if (this.run.dialect.ordersNamespacesLikeXsltproc && this.name.uri !== '')
      this.#declare(this.name.prefix, this.name.uri);
    if (this.#isTaken(prefix, uri)) {
      this.run.recover('XTDE0430', `the element has two namespaces for the prefix "${prefix}"`);
    } else if (prefix === '' && this.name.uri === '') {
      this.run.recover('XTDE0440', `<${this.name.local}> is in no namespace, so it cannot have a default namespace`);
    } else {
      this.#declare(prefix, uri);
    }
  }

  /** Binds the prefix of each name, choosing another where it is needed for another namespace. */
  fixUp(): void {
    if (this.scope.lookup(this.name.prefix) !== this.name.uri) this.#bindName();
    if (this.#hasQualifiedAttributes) this.#bindAttributes();
  }

  /** What the children inherit under `inherit-namespaces="no"`: only what comes from further up. */
  withoutOwnNamespaces(): NamespaceScope {
    const { names, count } = this.attributes;
    const qualified = [this.name, ...names.slice(0, count)].filter(({ prefix, uri }) => uri !== '' && prefix !== 'xml');
    const prefixes = [...this.#own.bindings().map(([prefix]) => prefix), ...qualified.map(({ prefix }) => prefix)];
    return prefixes.reduce((scope, prefix) => scope.ensure(prefix, ''), this.scope);
  }

  #indexAmongMany({ code }: Name): number {
    const { names, count } = this.attributes;
    if (count === FEW_ATTRIBUTES) {
      this.#indexes.clear();
      for (let i = 0; i < count; i++) this.#indexes.set(names[i].code, i);
    }
    const index = this.#indexes.get(code) ?? count;
    this.#indexes.set(code, index);
    return index;
  }

  #bindName(): void {
    if (this.name.uri !== '' && this.#isTaken(this.name.prefix, this.name.uri)) this.name = this.#renamed(this.name, 0);
    this.scope = this.scopes.withName(this.scope, this.name);
  }

  #bindAttributes(): void {
    const { attributes } = this;
    for (let i = 0; i < attributes.count; i++) {
      const { prefix, uri, local } = attributes.names[i];
      if (uri === XML_NAMESPACE && local === 'id') this.#normalizeId(i);
      if (uri === '' || (prefix !== '' && this.scope.lookup(prefix) === uri)) continue;
      if (prefix === '' || this.#isTaken(prefix, uri) || this.#isInUse(prefix, i)) {
        attributes.names[i] = this.#renamed(attributes.names[i], 1);
      }
      this.scope = this.scopes.withName(this.scope, attributes.names[i]);
      this.#own = this.scopes.withName(this.#own, attributes.names[i]);
    }
  }

  #normalizeId(index: number): void {
    const { attributes } = this;
    attributes.values[index] = normalizeSpace(attributes.value(index));
    attributes.types[index] = AttributeType.Id;
  }

  #declare(prefix: string, uri: string): void {
    this.scope = this.scope.ensure(prefix, uri);
    this.#own = this.#own.ensure(prefix, uri);
  }

  #isTaken(prefix: string, uri: string): boolean {
    const own = this.#own.lookup(prefix);
    return own !== '' && own !== uri;
  }

  /** Whether the element's name, or that of one of the first attributes, has the prefix. */
  #isInUse(prefix: string, attributes: number): boolean {
    if (this.scope.lookup(prefix) === '') return false;
    return (
      this.name.prefix === prefix || this.attributes.names.some((name, i) => i < attributes && name.prefix === prefix)
    );
  }

  /** The same name with a prefix that is bound to its namespace or free. New ones are spelt as xsltproc or Saxon would. */
  #renamed({ prefix, uri, local }: Name, firstSuffix: number): Name {
    const base = prefix || (this.run.dialect.ordersNamespacesLikeXsltproc ? 'ns_1' : 'ns0');
    let chosen = this.scope.bindings().findLast(([bound, boundUri]) => bound !== '' && boundUri === uri)?.[0];
    const isBaseFree = !prefix && firstSuffix > 0 && ['', uri].includes(this.scope.lookup(base));
    if (isBaseFree && this.run.dialect.prefersInventedPrefix) chosen = base;
    for (let candidate = base, n = firstSuffix; chosen === undefined; candidate = `${base}_${n++}`) {
      if (this.scope.lookup(candidate) === '') chosen = candidate;
    }
    return this.run.forest.names.intern(chosen, uri, local);
  }
}
