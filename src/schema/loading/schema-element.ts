import { XsltError } from '../../diagnostics/error.ts';
import type { Source, Span } from '../../diagnostics/span.ts';
import { normalizeSpace, splitQName, tokens } from '../../xml/characters.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { ExpandedName } from '../components/names.ts';

export interface WrittenAttribute {
  readonly name: Name;
  readonly value: string;
  readonly offset: number;
}

/** An element of a schema document, as it was read. */
export interface WrittenElement {
  readonly name: Name;
  readonly namespaces: NamespaceScope;
  /** By local name, or by `Q{uri}local` for one with a namespace. */
  readonly attributes: ReadonlyMap<string, WrittenAttribute>;
  readonly children: WrittenElement[];
  readonly source: Source;
  readonly offset: number;
  readonly baseUri: string;
  hasText: boolean;
}

export function spanOf({ source, offset, name, attributes }: WrittenElement, attribute?: string): Span {
  const written = attribute === undefined ? undefined : attributes.get(attribute);
  if (written) return { source, offset: written.offset, from: 0, to: written.value.length };
  return { source, offset, from: 0, to: name.lexical.length + 1 };
}

/** One use of a schema document. The same text can serve several target namespaces, or be overridden in several ways. */
export class SchemaDocument {
  readonly root: SchemaElement;
  readonly importedNamespaces = new Set<string>();
  /** The documents that it includes, redefines or overrides. */
  readonly parts: SchemaDocument[] = [];

  constructor(
    written: WrittenElement,
    readonly targetNamespace: string,
  ) {
    this.root = new SchemaElement(written, undefined, this);
  }

  /** Whether it has no target namespace of its own, and takes that of the document that includes it. */
  get isChameleon(): boolean {
    return !this.root.has('targetNamespace');
  }
}

/** An element of a schema document whose grammar has been checked. Annotations are left out of its children. */
export class SchemaElement {
  readonly kind: string;
  readonly children: readonly SchemaElement[];
  /** For a child of `xs:redefine`, the definition that it replaces. */
  redefined: SchemaElement | undefined = undefined;

  constructor(
    readonly written: WrittenElement,
    readonly parent: SchemaElement | undefined,
    readonly document: SchemaDocument,
  ) {
    this.kind = written.name.local;
    const children = written.children.filter(({ name }) => name.local !== 'annotation');
    this.children = children.map((child) => new SchemaElement(child, this, document));
  }

  get isTopLevel(): boolean {
    return this.parent?.kind === 'schema' || this.parent?.kind === 'redefine';
  }

  /** The name of the component that it defines, in the target namespace. */
  get name(): ExpandedName {
    return { uri: this.document.targetNamespace, local: this.token('name') ?? '' };
  }

  has(attribute: string): boolean {
    return this.written.attributes.has(attribute);
  }

  text(attribute: string): string | undefined {
    return this.written.attributes.get(attribute)?.value;
  }

  token(attribute: string): string | undefined {
    const text = this.text(attribute);
    return text && normalizeSpace(text);
  }

  tokens(attribute: string): string[] {
    return tokens(this.text(attribute) ?? '');
  }

  flag(attribute: string): boolean | undefined {
    const token = this.token(attribute);
    return token === undefined ? undefined : token === 'true' || token === '1';
  }

  /** What a QName that is written on this element means. */
  resolve(qname: string): ExpandedName {
    const [prefix, local] = splitQName(qname) as [string, string];
    const { document, written } = this;
    return { uri: written.namespaces.lookup(prefix) || (document.isChameleon ? document.targetNamespace : ''), local };
  }

  child(...kinds: string[]): SchemaElement | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  all(...kinds: string[]): SchemaElement[] {
    return this.children.filter(({ kind }) => kinds.includes(kind));
  }

  /** The nearest ancestor that passes a test. */
  ancestor(test: (element: SchemaElement) => boolean): SchemaElement | undefined {
    return !this.parent || test(this.parent) ? this.parent : this.parent.ancestor(test);
  }

  span(attribute?: string): Span {
    return spanOf(this.written, attribute);
  }

  /**
   * Makes an error with `code`, the specification's name for the constraint. It points at `attribute` if that is
   * present, and otherwise at the element.
   */
  error(code: string, message: string, attribute?: string): XsltError {
    return new XsltError(code, message, this.span(attribute));
  }

  /** Refuses an element that has both of two attributes. */
  forbidBoth(code: string, a: string, b: string): void {
    if (this.has(a) && this.has(b)) throw this.error(code, `xs:${this.kind} cannot have both ${a} and ${b}`, b);
  }
}
