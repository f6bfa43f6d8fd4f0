import { compareBytes, copyBytes } from '../../bytes/arrays.ts';
import { XsltError } from '../../diagnostics/error.ts';
import { readCache, writeCache } from '../../host/cache.ts';
import type { DocumentParser } from '../../runtime/environment.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import { fromPortable, type PortableTree, toPortable } from '../../tree/portable-tree.ts';
import { readAll, sourceOfBytes } from '../../xml/byte-source.ts';
import type { AttributeType, EntityResolver, UnparsedEntity } from '../../xml/events.ts';
import { decodeData, encodeData, packSections, section } from './sections.ts';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

const COLUMNS = ['tag', 'parent', 'after', 'extra', 'textStart', 'textLength'] as const;

/** The sections of an entry. The columns follow, and then the bytes of each of the `entities`. */
enum Part {
  Head,
  Source,
  Text,
  FirstColumn,
}

/** A DTD, an entity or an inclusion that the document refers to. */
interface Entity {
  readonly reference: readonly [
    systemId: string,
    publicId: string | null,
    baseUri: string,
    catalogs: readonly string[],
  ];
  readonly uri: string;
}

interface Head extends Pick<PortableTree, 'names' | 'bindings' | 'scopes' | 'strings'> {
  readonly entities: readonly Entity[];
  readonly origin: Omit<PortableTree['origin'], 'unparsedEntities'>;
  readonly unparsedEntities: readonly [string, UnparsedEntity][];
  readonly attributeTypes: readonly [number, AttributeType][];
  readonly entityBases: readonly [number, string][];
}

function packTree(tree: PortableTree, source: Uint8Array, entities: ReadonlyMap<Entity, Uint8Array>): Uint8Array {
  const { names, bindings, scopes, strings, attributeTypes = [], entityBases = [] } = tree;
  const { unparsedEntities = [], ...origin } = tree.origin;
  const head: Head = {
    ...{ names, bindings, scopes, strings, origin },
    entities: [...entities.keys()],
    unparsedEntities: [...unparsedEntities],
    attributeTypes: [...attributeTypes],
    entityBases: [...entityBases],
  };
  const columns = COLUMNS.map((name) => new Uint8Array(tree[name].buffer));
  return packSections([encodeData(head), source, tree.text, ...columns, ...entities.values()]);
}

function unpackTree(packed: Uint8Array, head: Head): PortableTree {
  // The copy starts at a multiple of four bytes, as an array of integers must.
  const [tag, parent, after, extra, textStart, textLength] = COLUMNS.map(
    (_, i) => new Int32Array(copyBytes(section(packed, Part.FirstColumn + i)).buffer),
  );
  return {
    ...head,
    ...{ tag, parent, after, extra, textStart: new Uint32Array(textStart.buffer), textLength },
    text: section(packed, Part.Text),
    origin: { ...head.origin, unparsedEntities: new Map(head.unparsedEntities) },
    attributeTypes: head.attributeTypes.length > 0 ? new Map(head.attributeTypes) : undefined,
    entityBases: head.entityBases.length > 0 ? new Map(head.entityBases) : undefined,
  };
}

/** Opens each entity again, so that this run's policy and record of reads apply, and a changed file is noticed. */
function areCurrent(packed: Uint8Array, { entities }: Head, resolve: EntityResolver): boolean {
  try {
    return entities.every(({ reference: [systemId, publicId, ...rest], uri }, i) => {
      const opened = resolve(systemId, publicId ?? undefined, ...rest);
      const bytes = section(packed, Part.FirstColumn + COLUMNS.length + i);
      return compareBytes(readAll(opened.source), bytes) === 0 && opened.uri === uri;
    });
  } catch (error) {
    if (error instanceof XsltError) return false;
    throw error;
  }
}

/**
 * Takes a document's tree from the cache, if all that it was parsed from is unchanged. Otherwise parses and stores it.
 * A document that gives a warning, or refers to something that cannot be read, is never stored.
 */
export const parseOrRestore: DocumentParser = (ground, resource, options, variant) => {
  const { uri, encoding, dialect, skipsDtd, skipsDefaults, reader, resolveEntity: resolve } = resource;
  if (!resolve) return parseDocument(ground, resource, options);
  const source = readAll(resource.source);
  const key = JSON.stringify([BUILD, uri, encoding, dialect?.rules, skipsDtd, skipsDefaults, !reader, variant]);
  const packed = readCache(key);
  if (packed && compareBytes(section(packed, Part.Source), source) === 0) {
    const head = decodeData<Head>(section(packed, Part.Head));
    if (areCurrent(packed, head, resolve)) return fromPortable(unpackTree(packed, head), ground);
  }
  const entities = new Map<Entity, Uint8Array>();
  let faults = 0;
  const resolveEntity: EntityResolver = (systemId, publicId, baseUri, catalogs = []) => {
    faults++;
    const opened = resolve(systemId, publicId, baseUri, catalogs);
    const bytes = readAll(opened.source);
    faults--;
    entities.set({ reference: [systemId, publicId ?? null, baseUri, catalogs], uri: opened.uri }, bytes);
    return { ...opened, source: sourceOfBytes(bytes) };
  };
  const warn: typeof options.warn = (diagnostic) => {
    faults++;
    options.warn?.(diagnostic);
  };
  const document = parseDocument(
    ground,
    { ...resource, source: sourceOfBytes(source), resolveEntity },
    { ...options, warn },
  );
  if (faults === 0) writeCache(key, () => packTree(toPortable(document.tree), source, entities));
  return document;
};
