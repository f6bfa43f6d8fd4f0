import { fail } from '../diagnostics/error.ts';
import type { Source } from '../diagnostics/span.ts';
import type { Schema } from '../schema/components/schema.ts';
import { loadSchema } from '../schema/loading/load-schema.ts';
import type { WrittenElement } from '../schema/loading/schema-element.ts';
import type { SchemaXPath } from '../schema/xpath.ts';
import { expanded, type Name, NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';

/** The documents that a schema was made of, from which it can be made again without reading anything. */
export interface SchemaDocuments {
  readonly roots: readonly WrittenElement[];
  /** All that were read, by each URI that led to one. */
  readonly byUri: Map<string, WrittenElement>;
}

type StoredName = [prefix: string, uri: string, local: string];
type StoredAttribute = [name: number, value: string, offset: number];
/** The numbers of names, scopes and URIs are indexes into the tables. */
type StoredElement = [
  name: number,
  scope: number,
  baseUri: number,
  offset: number,
  attributes: StoredAttribute[],
  children: StoredElement[],
];

interface Stored {
  readonly names: StoredName[];
  readonly scopes: [prefix: string, uri: string][][];
  readonly uris: string[];
  readonly documents: [uri: string, root: StoredElement][];
  /** These two have indexes into `documents`. */
  readonly roots: number[];
  readonly byUri: [uri: string, document: number][];
}

/** Numbers things in the order in which they are met. */
class Table<T> extends Map<T, number> {
  numberOf(value: T): number {
    if (!this.has(value)) this.set(value, this.size);
    return this.get(value) as number;
  }
}

/** The documents as JSON, for a program to carry. */
export function storeSchema({ roots, byUri }: SchemaDocuments): string {
  const [names, scopes, uris] = [new Table<Name>(), new Table<NamespaceScope>(), new Table<string>()];
  const store = ({ name, namespaces, baseUri, offset, attributes, children }: WrittenElement): StoredElement => [
    names.numberOf(name),
    scopes.numberOf(namespaces),
    uris.numberOf(baseUri),
    offset,
    [...attributes.values()].map((each) => [names.numberOf(each.name), each.value, each.offset]),
    children.map(store),
  ];
  const documents = new Table<WrittenElement>();
  const stored: Stored = {
    roots: roots.map((root) => documents.numberOf(root)),
    byUri: [...byUri].map(([uri, root]) => [uri, documents.numberOf(root)]),
    documents: [...documents.keys()].map((root) => [root.source.uri, store(root)]),
    names: [...names.keys()].map(({ prefix, uri, local }) => [prefix, uri, local]),
    scopes: [...scopes.keys()].map((scope) => scope.bindings()),
    uris: [...uris.keys()],
  };
  return JSON.stringify(stored);
}

export function restoreSchema(json: string, xpath: SchemaXPath): Schema {
  const stored: Stored = JSON.parse(json);
  const table = new NameTable();
  const names = stored.names.map((name) => table.intern(...name));
  const scopes = stored.scopes.map((bindings) => NamespaceScope.of(bindings));
  const attribute = ([number, value, offset]: StoredAttribute) => {
    const name = names[number];
    return [name.uri ? expanded(name) : name.local, { name, value, offset }] as const;
  };
  const restore = (
    [name, scope, base, offset, attributes, children]: StoredElement,
    source: Source,
  ): WrittenElement => ({
    name: names[name],
    namespaces: scopes[scope],
    attributes: new Map(attributes.map(attribute)),
    children: children.map((child) => restore(child, source)),
    source,
    offset,
    baseUri: stored.uris[base],
    hasText: false,
  });
  const documents = stored.documents.map(([uri, root]) => restore(root, { uri, bytes: () => new Uint8Array() }));
  const resolver = {
    read: new Map(stored.byUri.map(([uri, index]) => [uri, documents[index]])),
    locate: (namespace: string) => (stored.byUri.some(([uri]) => uri === namespace) ? namespace : undefined),
    open: (uri: string) => fail('FODC0002', `${uri} could not be read when the stylesheet was compiled`),
    warn() {},
  };
  return loadSchema(
    stored.roots.map((index) => documents[index]),
    resolver,
    xpath,
  );
}
