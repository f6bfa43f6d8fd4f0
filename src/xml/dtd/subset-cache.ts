import { compareBytes } from '../../bytes/arrays.ts';
import { XsltError } from '../../diagnostics/error.ts';
import { readAll, sourceOfBytes } from '../byte-source.ts';
import type { Resource } from '../events.ts';
import { ExpansionBudget } from '../limits.ts';
import { resolveUri } from '../uri.ts';
import { Dtd, type ExternalId } from './dtd.ts';

type Names = Pick<ReadonlySet<string>, 'has'> & { keys(): Iterable<string> };

/** The declarations of an external subset, read without any internal subset, and the files that they came from. */
export interface Subset {
  readonly declarations: Pick<Dtd, 'generalEntities' | 'attributeLists' | 'elementContent'> & {
    readonly parameterEntities: Names;
  };
  readonly files: readonly { readonly id: ExternalId; readonly uri: string; readonly bytes: Uint8Array }[];
}

/** Keeps subsets from one process to the next, by their URIs. */
export interface SubsetStore {
  read(uri: string): Subset | undefined;
  write(uri: string, subset: Subset): void;
}

const MOST_SUBSETS = 16;

function sharesKey(own: Names, other: Names): boolean {
  return [...own.keys()].some((key) => other.has(key));
}

/** Opens each file again, so that this document's policy and record of reads apply, and a changed file is noticed. */
function isCurrent({ files }: Subset, id: ExternalId, dtd: Dtd): boolean {
  return files.every((file, i) => {
    const { uri, source } = dtd.open(i === 0 ? id : file.id);
    return compareBytes(readAll(source), file.bytes) === 0 && uri === file.uri;
  });
}

/**
 * Reads an external subset as if the document had no internal one. Returns undefined if that gives a warning: such a
 * subset is not cached, so that each document gets the warning.
 */
function readAlone(dtd: Dtd, read: (into: Dtd) => void): Subset | undefined {
  const files: Subset['files'][number][] = [];
  let isClean = true;
  const resolveEntity = (systemId: string, publicId: string | undefined, baseUri: string): Resource => {
    const id = { systemId, publicId, baseUri };
    const resource = dtd.open(id);
    const bytes = readAll(resource.source);
    files.push({ id, uri: resource.uri, bytes });
    return { ...resource, source: sourceOfBytes(bytes) };
  };
  const warn = (): void => {
    isClean = false;
  };
  const alone = new Dtd(new ExpansionBudget(() => 0), { resolveEntity, warn });
  alone.hasExternalParts = true;
  read(alone);
  const { generalEntities, parameterEntities, attributeLists, elementContent } = alone;
  return isClean
    ? { declarations: { generalEntities, parameterEntities, attributeLists, elementContent }, files }
    : undefined;
}

/** Caches parsed external subsets. Over many files, parsing the DTD each time would cost more than the documents do. */
export class SubsetCache {
  readonly #subsets = new Map<string, Subset>();

  constructor(private readonly store?: SubsetStore) {}

  /**
   * Adds an external subset's declarations to `dtd`. Returns false if the caller must read the subset itself, for
   * example because the internal subset overrides some of it.
   */
  apply(id: ExternalId, dtd: Dtd, read: (into: Dtd) => void): boolean {
    const declarations = dtd.options.skipsDefaults || dtd.isXml11 ? undefined : this.#find(id, dtd, read)?.declarations;
    if (!declarations) return false;
    const tables = ['generalEntities', 'parameterEntities', 'attributeLists'] as const;
    if (tables.some((table) => sharesKey(dtd[table], declarations[table]))) return false;
    for (const [name, entity] of declarations.generalEntities) dtd.generalEntities.set(name, { ...entity });
    for (const [name, list] of declarations.attributeLists) dtd.attributeLists.set(name, list);
    for (const name of declarations.elementContent) dtd.elementContent.add(name);
    return true;
  }

  #find(id: ExternalId, dtd: Dtd, read: (into: Dtd) => void): Subset | undefined {
    try {
      const known = this.#subsets.get(id.systemId);
      if (known && isCurrent(known, id, dtd)) return known;
      // Parameter entities may turn off parts of the subset, whose files must then stay unread.
      const subset = dtd.parameterEntities.size === 0 ? this.#load(id, dtd, read) : undefined;
      if (this.#subsets.size === MOST_SUBSETS) this.#subsets.clear();
      if (subset) this.#subsets.set(id.systemId, subset);
      return subset;
    } catch (error) {
      if (error instanceof XsltError) return undefined;
      throw error;
    }
  }

  #load(id: ExternalId, dtd: Dtd, read: (into: Dtd) => void): Subset | undefined {
    const uri = resolveUri(id.systemId, id.baseUri);
    const stored = this.store?.read(uri);
    if (stored && isCurrent(stored, id, dtd)) return stored;
    const subset = readAlone(dtd, read);
    if (subset) this.store?.write(uri, subset);
    return subset;
  }
}
