import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { XsltError } from '../diagnostics/error.ts';
import { tokens } from '../xml/characters.ts';
import { resolveUri } from '../xml/uri.ts';
import { type CatalogEntry, readCatalog } from './catalog-file.ts';
import { type CatalogMatch, Catalogs } from './catalogs.ts';
import { openFile } from './file-source.ts';
import { pathOf, uriOf } from './paths.ts';

const SYSTEM_CATALOG = 'file:///etc/xml/catalog';

export interface LocatorOptions {
  /** Catalog files, which go before those of `XML_CATALOG_FILES` or the system. */
  readonly catalogs?: readonly string[];
  /** Folders in which files that are not found are looked for. */
  readonly path?: readonly string[];
  readonly variables?: Readonly<Record<string, string | undefined>>;
}

/** What is asked for: a URI reference, or the identifiers of an entity. */
export interface Reference {
  readonly systemId: string;
  readonly publicId?: string;
  readonly baseUri?: string;
}

interface Location {
  readonly uri: string;
  /** If a catalog led here, the part of `uri` that it gave. */
  readonly prefix?: string;
}

/** Like libxml2, tries both the entries for external identifiers and those for URIs. */
function lookUp(catalogs: Catalogs, { systemId, publicId }: Reference, uri: string): CatalogMatch | undefined {
  return (
    catalogs.resolveExternal(uri, publicId) ??
    catalogs.resolveUri(uri) ??
    (systemId === uri ? undefined : catalogs.resolveExternal(systemId, undefined))
  );
}

/** Finds where a reference leads, through catalogs and the search path. */
export class Locator {
  /** The absolute paths of the files that were read, and of those that were looked for in vain. */
  readonly reads = new Set<string>();
  readonly missing = new Set<string>();
  readonly #chosen: Catalogs;
  readonly #ambient: Catalogs;

  constructor(private readonly options: LocatorOptions) {
    const chosen = (options.catalogs ?? []).map(uriOf);
    const ambient = tokens((options.variables ?? process.env).XML_CATALOG_FILES ?? SYSTEM_CATALOG).map(uriOf);
    const load = (uri: string): CatalogEntry[] => this.#loadCatalog(uri, chosen.includes(uri));
    this.#chosen = new Catalogs(chosen, load);
    this.#ambient = new Catalogs(ambient, load);
  }

  /** As with xsltproc, a file that exists is not looked up in the system's catalogs, so most runs never read them. */
  locate(reference: Reference): Location {
    const uri = resolveUri(reference.systemId, reference.baseUri);
    const chosen = this.options.catalogs?.length ? lookUp(this.#chosen, reference, uri) : undefined;
    if (chosen) return chosen;
    if (this.#exists(pathOf(uri))) return { uri };
    return lookUp(this.#ambient, reference, uri) ?? { uri: this.#search(uri) ?? uri };
  }

  /** The folders that the catalogs map whole. */
  rewrittenFolders(): string[] {
    return [...this.#chosen.rewritePrefixes(), ...this.#ambient.rewritePrefixes()].flatMap((uri) => pathOf(uri) ?? []);
  }

  #search(uri: string): string | undefined {
    const name = uri.slice(uri.lastIndexOf('/') + 1);
    const candidates = (this.options.path ?? []).map((folder) => `${uriOf(resolve(folder))}/${name}`);
    return name === '' ? undefined : candidates.find((candidate) => this.#exists(pathOf(candidate)));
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
      return readCatalog({ uri, source });
    } catch (error) {
      if (isChosen || !(error instanceof XsltError)) throw error;
      return [];
    }
  }
}
