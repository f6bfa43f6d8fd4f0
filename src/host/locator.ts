import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { XsltError } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { tokens } from '../xml/characters.ts';
import { resolveUri } from '../xml/uri.ts';
import { type CatalogEntry, readCatalog } from './catalog-file.ts';
import { type CatalogMatch, Catalogs } from './catalogs.ts';
import { openFile } from './file-source.ts';
import { pathOf, uriOf, withSlashes } from './paths.ts';
import { IS_WINDOWS } from './platform.ts';
import { systemPlaces } from './system-folders.ts';

export interface LocatorOptions {
  /** Catalog files, which are searched before those of `XML_CATALOG_FILES` or the system. */
  readonly catalogs?: readonly string[];
  /** Folders in which files that are not found are looked for. */
  readonly path?: readonly string[];
  readonly dialect?: Dialect;
  readonly variables?: Readonly<Record<string, string | undefined>>;
}

/** What is asked for: a URI reference, or the identifiers of an entity. */
export interface Reference {
  readonly systemId: string;
  readonly publicId?: string;
  readonly baseUri?: string;
  /** The catalogs that the referring document names. */
  readonly catalogs?: readonly string[];
}

interface Location {
  readonly uri: string;
  /** If a catalog led here, the part of `uri` that it gave. */
  readonly prefix?: string;
}

/** `XML_CATALOG_FILES` is separated by spaces, so a space inside a path is written `%20`. */
function listedCatalog(name: string): string {
  return name.includes('%') && !existsSync(name) ? uriOf(pathOf(name) ?? name) : uriOf(name);
}

/** Splits `XML_CATALOG_FILES`. On Windows, lists are separated by semicolons, and many paths have spaces. */
function namesIn(list: string): string[] {
  return IS_WINDOWS ? list.split(';').flatMap((name) => (existsSync(name) ? name : tokens(name))) : tokens(list);
}

/**
 * The keys under which a catalog may list a URI: the URI itself and, for a file, its absolute and its relative path.
 */
function spellingsOf(uri: string): string[] {
  const path = pathOf(uri);
  return path === undefined ? [uri] : [uri, ...[path, relative('', path)].map(withSlashes)];
}

function firstMatch(
  keys: readonly string[],
  match: (key: string) => CatalogMatch | undefined,
): CatalogMatch | undefined {
  for (const key of new Set(keys)) {
    const found = match(key);
    if (found) return found;
  }
  return undefined;
}

/** Finds where a reference leads, through catalogs and the search path. */
export class Locator {
  /** The absolute paths of the files that were read, and of those that were looked for in vain. */
  readonly reads = new Set<string>();
  readonly missing = new Set<string>();
  /** Those of the files read that are catalogs. */
  readonly catalogFiles = new Set<string>();
  /** The URIs that were looked for along the search path, and where each was found. */
  readonly searches = new Map<string, string | null>();
  readonly #chosen: Catalogs;
  readonly #ambient: Catalogs;

  constructor(private readonly options: LocatorOptions) {
    const chosen = (options.catalogs ?? []).map(uriOf);
    const listed = (options.variables ?? process.env).XML_CATALOG_FILES;
    const ambient = (listed === undefined ? systemPlaces().catalogs : namesIn(listed)).map(listedCatalog);
    const load = (uri: string): CatalogEntry[] => this.#loadCatalog(uri, chosen.includes(uri));
    this.#chosen = this.#catalogs(chosen, load);
    this.#ambient = this.#catalogs(ambient, load);
  }

  /**
   * As with xsltproc, a file that exists is not looked up in the system's catalogs, so most runs never read them.
   * `check` throws for a catalog that the referring document may not read.
   */
  locate(reference: Reference, check: (path: string) => void = () => {}): Location {
    const uri = resolveUri(reference.systemId, reference.baseUri);
    const chosen = this.options.catalogs?.length ? this.#lookUp(this.#chosen, reference, uri) : undefined;
    if (chosen) return chosen;
    if (this.#exists(pathOf(uri))) return { uri };
    // The prefix is left off, since it would make the file trusted, and a document's own catalog must not grant trust.
    const own = reference.catalogs?.length && this.#lookUp(this.#catalogsOf(reference, check), reference, uri);
    if (own) return { uri: own.uri };
    return this.#lookUp(this.#ambient, reference, uri) ?? { uri: this.search(uri) ?? uri };
  }

  /** Looks for a file's name along the search path. */
  search(uri: string): string | undefined {
    const name = uri.slice(uri.lastIndexOf('/') + 1);
    const candidates = (this.options.path ?? []).map((folder) => `${uriOf(resolve(folder))}/${name}`);
    const found = name === '' ? undefined : candidates.find((candidate) => this.#exists(pathOf(candidate)));
    this.searches.set(uri, found ?? null);
    return found;
  }

  /** The folders that the catalogs' rewrite entries lead to. */
  rewrittenFolders(): string[] {
    return [...this.#chosen.rewritePrefixes(), ...this.#ambient.rewritePrefixes()].flatMap((uri) => pathOf(uri) ?? []);
  }

  #catalogs(uris: readonly string[], load: (uri: string) => CatalogEntry[]): Catalogs {
    return new Catalogs(uris, load, this.options.dialect?.alwaysUsesPublicEntries);
  }

  /**
   * The catalogs that a document names. Each is looked for in the working folder, as xsltproc does, and then beside the
   * document, as the standard says.
   */
  #catalogsOf({ catalogs = [], baseUri }: Reference, check: (path: string) => void): Catalogs {
    const uris = catalogs.flatMap((href) => [uriOf(href), resolveUri(href, baseUri)]);
    return this.#catalogs(uris, (uri) => {
      const path = pathOf(uri);
      if (path !== undefined && this.#exists(path)) check(path);
      return this.#loadCatalog(uri, false);
    });
  }

  /**
   * Like libxml2, tries the entries for external identifiers first. The entries for URIs are tried if none matched, or
   * on the match if that is no existing file.
   */
  #lookUp(catalogs: Catalogs, { systemId, publicId }: Reference, uri: string): CatalogMatch | undefined {
    const asUri = (wanted: string): CatalogMatch | undefined =>
      firstMatch(spellingsOf(wanted), (key) => catalogs.resolveUri(key));
    const external =
      catalogs.resolveExternal(uri, publicId) ??
      firstMatch([...spellingsOf(uri).slice(1), systemId], (key) => catalogs.resolveExternal(key, undefined));
    if (!external) return asUri(uri);
    return this.#exists(pathOf(external.uri)) ? external : (asUri(external.uri) ?? external);
  }

  #exists(path: string | undefined): boolean {
    if (path === undefined) return false;
    const exists = existsSync(path);
    if (!exists) this.missing.add(path);
    return exists;
  }

  /** A catalog that cannot be read is passed over (XML Catalogs 1.1, 8), unless the user named it. */
  #loadCatalog(uri: string, isChosen: boolean): CatalogEntry[] {
    const path = pathOf(uri);
    if (path === undefined || (!this.#exists(path) && !isChosen)) return [];
    try {
      const source = openFile(path);
      this.reads.add(path);
      this.catalogFiles.add(path);
      return readCatalog({ uri, source });
    } catch (error) {
      if (isChosen || !(error instanceof XsltError)) throw error;
      return [];
    }
  }
}
