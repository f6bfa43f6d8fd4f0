import { fail } from '../diagnostics/error.ts';
import { AttributeList, AttributeType } from '../xml/events.ts';
import type { Name, NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';

/** A start tag that can still take attributes and namespaces, and its namespace fix-up (XSLT 3.0, 5.7.3). */
export class StartTag {
  name!: Name;
  scope = NamespaceScope.INITIAL;
  readonly attributes = new AttributeList();
  /** The scope that the element inherits. Its bindings may be overridden; those added since may not. */
  #inherited = NamespaceScope.INITIAL;
  /** The namespaces that the element was given at the start. */
  #copied = NamespaceScope.INITIAL;
  #merged = NamespaceScope.INITIAL;
  #needsFixup = false;

  constructor(private readonly names: NameTable) {}

  open(name: Name, inherited: NamespaceScope, copied: NamespaceScope): void {
    if (inherited !== this.#inherited || copied !== this.#copied) {
      this.#inherited = inherited;
      this.#copied = copied;
      this.#merged = inherited;
      if (copied !== inherited && copied !== NamespaceScope.INITIAL) {
        for (const [prefix, uri] of copied.bindings()) this.#merged = this.#merged.ensure(prefix, uri);
      }
    }
    this.name = name;
    this.scope = this.#merged;
    this.attributes.count = 0;
    this.#needsFixup = false;
  }

  /** Sets an attribute to a string, or to a range of bytes. A later attribute replaces an earlier namesake. */
  setAttribute(name: Name, value: string | Buffer, start: number, end: number): void {
    const { attributes } = this;
    let i = 0;
    while (i < attributes.count && attributes.names[i].code !== name.code) i++;
    if (i === attributes.count) attributes.count++;
    attributes.names[i] = name;
    attributes.values[i] = value;
    attributes.starts[i] = start;
    attributes.ends[i] = end;
    attributes.types[i] = AttributeType.Other;
    if (name.uri !== '') this.#needsFixup = true;
  }

  addNamespace(prefix: string, uri: string): void {
    if (prefix === 'xml') return;
    if (this.#isTaken(prefix, uri)) fail('XTDE0430', `the element has two namespaces for the prefix "${prefix}"`);
    if (prefix === '' && this.name.uri === '') {
      fail('XTDE0440', `<${this.name.local}> is in no namespace, so it cannot have a default namespace`);
    }
    this.scope = this.scope.bind(prefix, uri);
  }

  /** Binds the prefix of each name, choosing another where it is needed for another namespace. */
  fixUp(): void {
    const { name, attributes } = this;
    if (this.scope.lookup(name.prefix) !== name.uri) {
      this.name = name.uri !== '' && this.#isTaken(name.prefix, name.uri) ? this.#renamed(name) : name;
      this.scope = this.scope.ensure(this.name.prefix, name.uri);
    }
    if (!this.#needsFixup) return;
    for (let i = 0; i < attributes.count; i++) {
      const { prefix, uri } = attributes.names[i];
      if (uri === '' || (prefix !== '' && this.scope.lookup(prefix) === uri)) continue;
      if (prefix === '' || this.scope.lookup(prefix) !== '') attributes.names[i] = this.#renamed(attributes.names[i]);
      this.scope = this.scope.ensure(attributes.names[i].prefix, uri);
    }
  }

  #isTaken(prefix: string, uri: string): boolean {
    const own =
      this.scope.since(this.#inherited).find(([bound]) => bound === prefix)?.[1] ?? this.#copied.lookup(prefix);
    return own !== '' && own !== uri;
  }

  #renamed({ prefix, uri, local }: Name): Name {
    let chosen = this.scope.bindings().find(([bound, boundUri]) => bound !== '' && boundUri === uri)?.[0];
    for (let n = 1; chosen === undefined; n++) {
      if (this.scope.lookup(`${prefix || 'ns'}_${n}`) === '') chosen = `${prefix || 'ns'}_${n}`;
    }
    return this.names.intern(chosen, uri, local);
  }
}
