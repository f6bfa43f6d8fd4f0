import { type Diagnostic, isCatchable, warning, type XsltError } from '../../diagnostics/error.ts';
import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import type { EntityResolver, Resource } from '../../xml/events.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';
import { resolveUri } from '../../xml/uri.ts';
import { describeNamespace } from '../components/names.ts';
import { Limit, limitExceeded } from '../limits.ts';
import { checkGrammar } from './check-grammar.ts';
import { Definitions, definitionKey } from './definitions.ts';
import type { Faults } from './faults.ts';
import { readDocument } from './read-document.ts';
import { SchemaDocument, SchemaElement, type WrittenElement } from './schema-element.ts';
import { standardDocument } from './standard-documents.ts';

export interface SchemaResolver {
  /** Opens a document that another refers to, or throws an `XsltError` that says why not. */
  open(uri: string): Resource;
  /** Where a catalog has the schema of a namespace, for an import that gives no location. */
  locate?(namespace: string): string | undefined;
  readonly resolveEntity?: EntityResolver;
  /** Documents that have been read already, by URI, and need not be opened. Newly read documents are added to it. */
  readonly read?: Map<string, WrittenElement>;
  warn(diagnostic: Diagnostic): void;
}

/** The children of the `xs:override` elements in force, by `definitionKey`. */
type Overrides = ReadonlyMap<string, WrittenElement>;

const NO_OVERRIDES: Overrides = new Map();
const DIRECTIVES = ['include', 'import', 'redefine', 'override', 'defaultOpenContent'];

function ownNamespace({ attributes }: WrittenElement): string | undefined {
  return attributes.get('targetNamespace')?.value.trim();
}

/** Follows `xs:include`, `xs:import`, `xs:redefine` and `xs:override`, and gathers the top-level definitions (4.2). */
export class Assembly {
  readonly definitions = new Definitions();
  /** Each use of each document. */
  readonly documents = new Map<string, SchemaDocument>();
  readonly #read: Map<string, WrittenElement>;
  readonly #imports: SchemaElement[] = [];
  readonly #redefinitions: [definition: SchemaElement, of: SchemaDocument][] = [];
  #depth = 0;

  constructor(
    private readonly resolver: SchemaResolver,
    private readonly faults: Faults,
  ) {
    this.#read = resolver.read ?? new Map();
  }

  add(source: Resource | WrittenElement): void {
    const root = 'attributes' in source ? this.#checked(source) : this.#parse(source);
    const namespace = ownNamespace(root) ?? '';
    // Skip a document that is in use already. If an earlier document overrides it, adding it unchanged would clash with
    // that.
    const isUsed = (each: SchemaDocument): boolean => each.root.written === root && each.targetNamespace === namespace;
    if (![...this.documents.values()].some(isUsed)) this.#use(root, namespace, NO_OVERRIDES);
  }

  /**
   * Follows the imports. They wait until now, so that a document that the user names is preferred to a `schemaLocation`
   * hint.
   */
  finish(): void {
    const named = new Set([...this.documents.values()].map(({ targetNamespace }) => targetNamespace));
    for (const element of this.#imports) this.#import(element, named);
    for (const namespace of new Set(this.#imports.map((element) => element.token('namespace') ?? ''))) {
      const standard = !this.#has(namespace) && standardDocument(namespace);
      if (standard) this.add(standard);
    }
    for (const [definition, document] of this.#redefinitions) this.definitions.redefine(definition, document);
  }

  #has(namespace: string): boolean {
    return [...this.documents.values()].some(({ targetNamespace }) => targetNamespace === namespace);
  }

  #parse(resource: Resource): WrittenElement {
    const known = this.#read.get(resource.uri);
    if (known) resource.source.close?.();
    const { resolveEntity, warn } = this.resolver;
    const root = known ?? this.#checked(readDocument(resource, { resolveEntity, warn }));
    if (resource.uri) this.#read.set(resource.uri, root);
    return root;
  }

  #checked(root: WrittenElement): WrittenElement {
    checkGrammar(root, (error) => this.faults.add(error));
    this.faults.throwAny();
    return root;
  }

  /**
   * A document that cannot be found is not an error in itself (4.2.3), but references to what it should define will
   * fail.
   */
  #open(directive: SchemaElement, uri: string): WrittenElement | undefined {
    const known = this.#read.get(uri);
    const resource = known ? undefined : this.#tryToOpen(directive, uri);
    const root = resource ? this.#parse(resource) : known;
    if (root) this.#read.set(uri, root);
    return root;
  }

  #tryToOpen(directive: SchemaElement, uri: string): Resource | undefined {
    try {
      return this.resolver.open(uri);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      if (directive.kind === 'redefine' && directive.children.length > 0)
        throw error.at(directive.span('schemaLocation'));
      this.#passOver(directive, error);
      return undefined;
    }
  }

  #passOver(directive: SchemaElement, { message, notes }: XsltError): void {
    if (directive.token('namespace') === XS_NAMESPACE) return;
    const text = `this xs:${directive.kind} is passed over: ${message}`;
    this.resolver.warn(warning('schema_reference.4', text, directive.span('schemaLocation'), notes));
  }

  #use(root: WrittenElement, namespace: string, overrides: Overrides): SchemaDocument {
    const identify = ({ source, offset }: WrittenElement): string => `${source.uri || this.documents.size}#${offset}`;
    const key = JSON.stringify([identify(root), namespace, [...overrides.values()].map(identify).sort()]);
    const known = this.documents.get(key);
    if (known) return known;
    const document = new SchemaDocument(root, namespace);
    this.documents.set(key, document);
    const span = document.root.span();
    if (this.documents.size > Limit.Documents)
      throw limitExceeded(`a schema has more than ${Limit.Documents} documents`, span);
    if (++this.#depth > Limit.Nesting) throw limitExceeded(`inclusions nest more than ${Limit.Nesting} deep`, span);
    if (ownNamespace(root) === '') {
      throw document.root
        .error('sch-props-correct.1', 'targetNamespace cannot be empty', 'targetNamespace')
        .note('leave it out');
    }
    for (const child of document.root.children) {
      if (child.kind === 'import') this.#noteImport(child);
      else if (child.has('schemaLocation')) this.#include(child, overrides);
      else if (!DIRECTIVES.includes(child.kind)) this.definitions.add(overridden(child, overrides));
    }
    this.#depth--;
    return document;
  }

  #include(directive: SchemaElement, overrides: Overrides): void {
    const { kind, document, written, children } = directive;
    const root = this.#open(directive, resolveUri(directive.token('schemaLocation') as string, written.baseUri));
    if (!root) return;
    const namespace = ownNamespace(root) ?? document.targetNamespace;
    if (namespace !== document.targetNamespace) {
      const message = `this document is for ${describeNamespace(namespace)}: expected one for ${describeNamespace(document.targetNamespace)}`;
      throw directive
        .error(`src-${kind}.${kind === 'redefine' ? 3 : 2}`, message, 'schemaLocation')
        .note('xs:import takes another namespace');
    }
    const inner = kind === 'override' ? new Map([...overridesOf(directive), ...overrides]) : overrides;
    const part = this.#use(root, namespace, kind === 'redefine' ? NO_OVERRIDES : inner);
    document.parts.push(part);
    if (kind === 'redefine')
      for (const child of children) this.#redefinitions.push([overridden(child, overrides), part]);
  }

  #noteImport(directive: SchemaElement): void {
    const namespace = directive.token('namespace');
    if (namespace === '')
      throw directive.error('src-import.1', 'namespace cannot be empty', 'namespace').note('leave it out');
    if ((namespace ?? '') === directive.document.targetNamespace) {
      throw directive
        .error('src-import.1', 'a schema document cannot import its own namespace', 'namespace')
        .note('use xs:include');
    }
    directive.document.importedNamespaces.add(namespace ?? '');
    this.#imports.push(directive);
  }

  #import(directive: SchemaElement, named: ReadonlySet<string>): void {
    const namespace = directive.token('namespace') ?? '';
    const location = directive.token('schemaLocation');
    const uri =
      location === undefined ? this.resolver.locate?.(namespace) : resolveUri(location, directive.written.baseUri);
    // Many schemas bring their own copy of the schema for the xml: namespace, and two would clash, so only the first
    // local one is read. The built-in one stands in for a remote copy.
    if (uri === undefined || (namespace === XML_NAMESPACE && (/^https?:/.test(uri) || this.#has(namespace)))) return;
    const root = named.has(namespace) && /^https?:/.test(uri) ? undefined : this.#open(directive, uri);
    if (!root) return;
    const found = ownNamespace(root) ?? '';
    if (found !== namespace) {
      const message = `this document is for ${describeNamespace(found)}: expected one for ${describeNamespace(namespace)}`;
      throw directive.error('src-import.3', message, 'schemaLocation');
    }
    this.#use(root, namespace, NO_OVERRIDES);
  }
}

function overridesOf(directive: SchemaElement): Overrides {
  const overrides = new Map<string, WrittenElement>();
  for (const child of directive.children) {
    const key = definitionKey(child.kind, child.name);
    if (overrides.has(key)) throw child.error('sch-props-correct.2', `${child.name.local} is overridden twice`, 'name');
    overrides.set(key, child.written);
  }
  return overrides;
}

/** An overriding definition takes the place of the original, and so has the defaults of the overridden document. */
function overridden(definition: SchemaElement, overrides: Overrides): SchemaElement {
  const replacement = overrides.size > 0 && overrides.get(definitionKey(definition.kind, definition.name));
  return replacement ? new SchemaElement(replacement, definition.parent, definition.document) : definition;
}
