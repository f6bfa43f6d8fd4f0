import { ByteStore } from '../xml/byte-store.ts';
import { normalizeSpace } from '../xml/characters.ts';
import type { Resource, XmlHandler } from '../xml/events.ts';
import { NameTable } from '../xml/names.ts';
import { openReader } from '../xml/parser.ts';
import { resolveUri } from '../xml/uri.ts';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** For each kind of entry, the attribute that is matched and the one that it leads to (XML Catalogs 1.1, 6.5). */
const ENTRY_ATTRIBUTES = {
  public: ['publicId', 'uri'],
  system: ['systemId', 'uri'],
  uri: ['name', 'uri'],
  rewriteSystem: ['systemIdStartString', 'rewritePrefix'],
  rewriteURI: ['uriStartString', 'rewritePrefix'],
  systemSuffix: ['systemIdSuffix', 'uri'],
  uriSuffix: ['uriSuffix', 'uri'],
  delegatePublic: ['publicIdStartString', 'catalog'],
  delegateSystem: ['systemIdStartString', 'catalog'],
  delegateURI: ['uriStartString', 'catalog'],
  nextCatalog: ['catalog', 'catalog'],
} as const;

export type EntryKind = keyof typeof ENTRY_ATTRIBUTES;

export interface CatalogEntry {
  readonly kind: EntryKind;
  readonly key: string;
  /**
   * The URI reference that the entry leads to, and its base. Few entries ever match, so it is resolved when one does.
   */
  readonly reference: string;
  readonly base: string;
  readonly prefersPublic: boolean;
}

/** Percent-encodes a system identifier or a URI for comparison (XML Catalogs 1.1, 6.3). */
export function normalizeIdentifier(identifier: string): string {
  return identifier.replace(/[^!-~]+|["<>\\^`{|}]/g, (characters) =>
    Buffer.from(characters).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

function isEntryKind(local: string): local is EntryKind {
  return Object.hasOwn(ENTRY_ATTRIBUTES, local);
}

export function readCatalog(resource: Resource): CatalogEntry[] {
  const entries: CatalogEntry[] = [];
  const open = [{ base: resource.uri, prefersPublic: true, isForeign: false }];
  const ignore = (): void => {};
  const handler: XmlHandler = {
    store: new ByteStore(4096),
    startElement({ uri, local }, _scope, list) {
      const attributes = new Map<string, string>();
      for (let i = 0; i < list.count; i++) attributes.set(list.names[i].lexical, list.value(i));
      const outer = open[open.length - 1];
      const ownBase = attributes.get('xml:base');
      const base = ownBase === undefined ? outer.base : resolveUri(ownBase, outer.base);
      const prefersPublic = attributes.has('prefer') ? attributes.get('prefer') === 'public' : outer.prefersPublic;
      const isForeign = outer.isForeign || uri !== CATALOG_NAMESPACE;
      open.push({ base, prefersPublic, isForeign });
      if (isForeign || !isEntryKind(local)) return;
      const key = attributes.get(ENTRY_ATTRIBUTES[local][0]);
      const reference = attributes.get(ENTRY_ATTRIBUTES[local][1]);
      if (key === undefined || reference === undefined) return;
      const normalize = /public/i.test(local) ? normalizeSpace : normalizeIdentifier;
      entries.push({ kind: local, key: normalize(key), reference, base, prefersPublic });
    },
    endElement: () => open.pop(),
    text: ignore,
    comment: ignore,
    processingInstruction: ignore,
    unparsedEntity: ignore,
  };
  const reader = openReader({ ...resource, skipsDtd: true }, handler, { names: new NameTable() });
  try {
    while (reader.next());
  } finally {
    reader.close();
  }
  return entries;
}
