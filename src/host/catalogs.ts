import { normalizeSpace } from '../xml/characters.ts';
import { resolveUri } from '../xml/uri.ts';
import { type CatalogEntry, type EntryKind, normalizeIdentifier } from './catalog-file.ts';

export interface CatalogMatch {
  readonly uri: string;
  /** The part of `uri` that the catalog supplied. After a rewrite entry, the rest comes from the reference itself. */
  readonly prefix: string;
}

interface Query {
  readonly publicId?: string;
  readonly systemId?: string;
  readonly uri?: string;
}

/** The entries that match system identifiers, and their twins for URIs. */
const KINDS = {
  systemId: ['system', 'rewriteSystem', 'systemSuffix', 'delegateSystem'],
  uri: ['uri', 'rewriteURI', 'uriSuffix', 'delegateURI'],
} as const;

const URN_ESCAPES: Readonly<Record<string, string>> = { '+': ' ', ':': '//', ';': '::' };

/** The public identifier in a `urn:publicid:` URN (XML Catalogs 1.1, 6.4). */
function unwrap(identifier: string | undefined): string | undefined {
  return /^urn:publicid:(.*)/is
    .exec(identifier ?? '')?.[1]
    .replace(/[+:;]|%(2[BF735]|3[ABF])/gi, (match) => URN_ESCAPES[match] ?? decodeURIComponent(match));
}

function longestFirst(
  entries: readonly CatalogEntry[],
  kind: EntryKind,
  matches: (key: string) => boolean,
): CatalogEntry[] {
  return entries
    .filter((entry) => entry.kind === kind && matches(entry.key))
    .sort((a, b) => b.key.length - a.key.length);
}

function targetOf({ reference, base }: CatalogEntry): string {
  return resolveUri(reference, base);
}

function whole(entry: CatalogEntry): CatalogMatch {
  const target = targetOf(entry);
  return { uri: target, prefix: target };
}

/** A list of catalog files (XML Catalogs 1.1, 7). Each is read when a search first reaches it. */
export class Catalogs {
  readonly #loaded = new Map<string, readonly CatalogEntry[]>();

  constructor(
    private readonly uris: readonly string[],
    private readonly load: (uri: string) => readonly CatalogEntry[],
    private readonly alwaysUsesPublicEntries = false,
  ) {}

  resolveExternal(systemId: string, publicId: string | undefined): CatalogMatch | undefined {
    const wrapped = unwrap(systemId);
    const id = unwrap(publicId) ?? publicId ?? wrapped;
    const query = { publicId: id && normalizeSpace(id), systemId: wrapped ? undefined : normalizeIdentifier(systemId) };
    return this.#search(this.uris, query, new Set()) ?? undefined;
  }

  resolveUri(uri: string): CatalogMatch | undefined {
    return this.#search(this.uris, { uri: normalizeIdentifier(uri) }, new Set()) ?? undefined;
  }

  /** The prefixes that any of the catalogs rewrites to. */
  rewritePrefixes(): string[] {
    const prefixes: string[] = [];
    const reached = new Set(this.uris);
    for (const uri of reached) {
      for (const entry of this.#entries(uri)) {
        const { kind } = entry;
        if (kind.startsWith('rewrite')) prefixes.push(targetOf(entry));
        else if (kind.startsWith('delegate') || kind === 'nextCatalog') reached.add(targetOf(entry));
      }
    }
    return prefixes;
  }

  #entries(uri: string): readonly CatalogEntry[] {
    const entries = this.#loaded.get(uri) ?? this.load(uri);
    this.#loaded.set(uri, entries);
    return entries;
  }

  /** Undefined if nothing matches. Null if a delegation has failed, which ends the whole search. */
  #search(uris: readonly string[], query: Query, seen: Set<string>): CatalogMatch | null | undefined {
    for (const uri of uris) {
      const visit = `${uri} ${JSON.stringify(query)}`;
      if (seen.has(visit)) continue;
      seen.add(visit);
      const match = this.#searchFile(this.#entries(uri), query, seen);
      if (match !== undefined) return match;
    }
    return undefined;
  }

  #searchFile(entries: readonly CatalogEntry[], query: Query, seen: Set<string>): CatalogMatch | null | undefined {
    const targets = (list: readonly CatalogEntry[]): string[] => list.map(targetOf);
    const field = query.uri === undefined ? 'systemId' : 'uri';
    const id = query[field];
    if (id !== undefined) {
      const [exactKind, rewriteKind, suffixKind, delegateKind] = KINDS[field];
      const [exact] = longestFirst(entries, exactKind, (key) => key === id);
      if (exact) return whole(exact);
      const [rewrite] = longestFirst(entries, rewriteKind, (key) => id.startsWith(key));
      if (rewrite) return { uri: targetOf(rewrite) + id.slice(rewrite.key.length), prefix: targetOf(rewrite) };
      const [suffix] = longestFirst(entries, suffixKind, (key) => id.endsWith(key));
      if (suffix) return whole(suffix);
      const delegates = longestFirst(entries, delegateKind, (key) => id.startsWith(key));
      if (delegates.length > 0) return this.#search(targets(delegates), { [field]: id }, seen) ?? null;
    }
    const { publicId } = query;
    if (publicId !== undefined) {
      const usable = entries.filter(({ prefersPublic }) => prefersPublic || id === undefined);
      const [exact] = longestFirst(
        this.alwaysUsesPublicEntries ? entries : usable,
        'public',
        (key) => key === publicId,
      );
      if (exact) return whole(exact);
      const delegates = longestFirst(usable, 'delegatePublic', (key) => publicId.startsWith(key));
      if (delegates.length > 0) return this.#search(targets(delegates), { publicId }, seen) ?? null;
    }
    return this.#search(targets(entries.filter(({ kind }) => kind === 'nextCatalog')), query, seen);
  }
}
