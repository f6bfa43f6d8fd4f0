import { resolve } from 'node:path';
import { type Dialect, dialectOf } from '../dialect/dialect.ts';
import { type ByteSource, type Spool, sourceOfBytes } from '../xml/byte-source.ts';
import { SubsetCache } from '../xml/dtd/subset-cache.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import type { FileFacts } from '../xml/file-facts.ts';
import { isAbsoluteUri, spelt } from '../xml/uri.ts';
import { installNodePrimitives } from './byte-primitives.ts';
import { listFiles, openFile, standardInput, unreadable } from './file-source.ts';
import { fileNameOf, isFolder, isReadOnce } from './file-status.ts';
import { unpacked } from './gzip.ts';
import type { Journal } from './journal.ts';
import { Locator, type LocatorOptions, type Reference } from './locator.ts';
import { download, isRemote } from './network.ts';
import { Outputs } from './outputs.ts';
import { literalUriOf, pathOf, shown, uriOf } from './paths.ts';
import type { Policy, Role } from './policy.ts';
import { Trust } from './trust.ts';
import { unwritable, type Writer } from './writer.ts';
import { containerOf, isZipName, zipAddressOf, zipUri } from './zip/address.ts';
import type { ZipArchive } from './zip/archive.ts';
import type { Archives } from './zip/archives.ts';

installNodePrimitives();

export interface HostOptions extends Policy, Pick<LocatorOptions, 'variables'> {
  readonly journal?: Journal;
  /** Lets the hosts of a batch share the DTDs that they have parsed. */
  readonly subsets?: SubsetCache;
  /** Called with each path or web address, or with `-`, before it is opened. */
  readonly beforeReading?: (name: string) => void;
}

/** What a folder held when it was listed. */
export interface Listing {
  readonly folder: string;
  readonly recurse: boolean;
  readonly files: readonly string[];
}

/** Throws if the stylesheet or document that asks for the file may not read it. */
type ReadCheck = (path: string) => void;

/** The one way to files and the network. It applies catalogs and the trust policy, and records what it touches. */
export class Host {
  /** The absolute paths of the files that were read, and of those that were looked for in vain. */
  readonly reads: Set<string>;
  readonly missing: Set<string>;
  /** When this host was made. A file that has not changed since then still has the content that the host read. */
  readonly created = Date.now();
  readonly listings: Listing[] = [];
  /** The environment variables that a stylesheet sees. */
  readonly variables: Readonly<Record<string, string | undefined>>;
  readonly #dialect: Dialect | undefined;
  readonly #trust: Trust;
  readonly #locator: Locator;
  readonly #outputs: Outputs;
  readonly #subsets: SubsetCache;
  #archives: Archives | undefined;

  constructor(private readonly options: HostOptions = {}) {
    this.variables = options.sandbox || options.namedBy ? {} : (options.variables ?? process.env);
    this.#dialect = options.rules && dialectOf(options.rules);
    this.#locator = new Locator({ ...options, dialect: this.#dialect });
    this.reads = this.#locator.reads;
    this.missing = this.#locator.missing;
    this.#trust = new Trust(options, this.#locator);
    this.#subsets = options.subsets ?? new SubsetCache();
    this.#outputs = new Outputs(options.journal);
  }

  get policy(): Policy {
    return this.options;
  }

  /** The files that have been written, or will be by `commit`. */
  get writes(): readonly string[] {
    return this.#outputs.paths;
  }

  /** The URIs that were looked for along the search path, and where each was found. */
  get searches(): ReadonlyMap<string, string | null> {
    return this.#locator.searches;
  }

  /** The files that have been read so far, but for the catalogs. */
  documentsRead(): string[] {
    return [...this.reads].filter((path) => !this.#locator.catalogFiles.has(path));
  }

  search(uri: string): string | undefined {
    return this.#locator.search(uri);
  }

  get workingUri(): string {
    return uriOf('./');
  }

  nameOf(uri: string): string {
    return fileNameOf(uri);
  }

  /** Opens what the user named by a path, a URI or `-`. */
  openNamed(name: string, role: 'stylesheet' | 'input'): Resource {
    const resource = this.#openNamed(
      name,
      role === 'input' ? () => {} : (path) => this.#trust.checkPrincipalRead(path),
    );
    this.trustFolderOf(resource.uri);
    const encoding = (role === 'input' ? this.options.encoding : undefined) ?? resource.encoding;
    const keepsDots = role === 'input' && this.#dialect?.keepsDotsInInputUri && /(^|\/)\.\.?\//.test(name);
    const uri = keepsDots ? spelt(literalUriOf(name), this.#dialect) : resource.uri;
    return this.adopt({ ...resource, uri, encoding }, role);
  }

  /** Opens a module, a document or a text that a stylesheet asks for. */
  open(uri: string, role: 'stylesheet' | 'document' = 'document'): Resource {
    return this.adopt(this.#find({ systemId: uri }, this.#checkStylesheet), role);
  }

  /** Puts a resource under the policy for its role. */
  adopt(resource: Resource, role: Role): Resource {
    if (role === 'stylesheet') return this.#asStylesheet(resource);
    return this.#asData(resource, role === 'input' ? () => {} : this.#checkIndirect);
  }

  trustFolderOf(uri: string): void {
    this.#trust.addNamed(containerOf(uri));
  }

  isCatalogued(uri: string): boolean {
    return isAbsoluteUri(uri) && this.#locator.locate({ systemId: uri }).prefix !== undefined;
  }

  isUsedUp(name: string): boolean {
    return isReadOnce(name) || isRemote(name);
  }

  spool(source: ByteSource): Spool {
    const { spool }: typeof import('./spool.ts') = require('./spool.ts');
    return spool(source);
  }

  /** A zip file counts as a folder, and is listed to any depth. */
  list(folderUri: string, recurse: boolean): string[] {
    const isArchive = isZipName(folderUri) && !isFolder(folderUri);
    const address = zipAddressOf(folderUri) ?? (isArchive ? { archiveUri: folderUri, entry: '' } : undefined);
    if (!address) return this.#listFolder(folderUri, recurse).map((uri) => spelt(uri, this.#dialect));
    const entries = this.#archive(address.archiveUri, this.#checkStylesheet).list(address.entry);
    return entries.map((entry) => zipUri({ ...address, entry }));
  }

  #listFolder(folderUri: string, recurse: boolean): string[] {
    const folder = pathOf(folderUri);
    if (folder === undefined) throw unreadable(folderUri, 'only local folders can be listed');
    this.#checkStylesheet(folder);
    const files = listFiles(folder, recurse);
    this.reads.add(resolve(folder));
    this.listings.push({ folder: resolve(folder), recurse, files });
    return files.map(uriOf);
  }

  describe(uri: string): FileFacts | undefined {
    const { factsOf }: typeof import('./file-facts.ts') = require('./file-facts.ts');
    const path = pathOf(uri);
    if (path === undefined) return undefined;
    this.#checkStylesheet(path);
    return factsOf(path);
  }

  /**
   * Resolves the entities of XML that was never a file, such as the argument of `parse-xml`. Such XML is trusted as a
   * document that has no folder of its own.
   */
  readonly resolveEntity: EntityResolver = (...reference) =>
    this.#resolverFor(undefined, this.#checkIndirect)(...reference);

  /** Creates a file that the user named, or with `-` writes to standard output. */
  createOutput(path: string): Writer {
    return path === '-' ? this.#outputs.standardOutput() : this.#outputs.create(resolve(path), !this.options.noMkdir);
  }

  /** Creates a result that the stylesheet names. */
  createResult(uri: string): Writer {
    return this.#outputs.create(this.pathOfResult(uri), !this.options.noMkdir);
  }

  /** Where a result that the stylesheet names would go. Throws if it may not be written. */
  pathOfResult(uri: string): string {
    const path = pathOf(uri);
    if (path === undefined) throw unwritable(uri, 'results can only be written to local files');
    this.#trust.checkStylesheetWrite(path);
    return path;
  }

  /** Puts every file in its place. */
  commit(): void {
    this.#outputs.commit();
  }

  /** Leaves every file as it was before the run. */
  abort(): void {
    this.#outputs.abort();
  }

  readonly #checkStylesheet: ReadCheck = (path) => this.#trust.checkStylesheetRead(path);
  readonly #checkIndirect: ReadCheck = (path) => this.#trust.checkIndirectRead(path);

  #asStylesheet(resource: Resource): Resource {
    const resolveEntity: EntityResolver = (systemId, publicId, baseUri, catalogs) =>
      this.#asEntity(this.#find({ systemId, publicId, baseUri, catalogs }, this.#checkStylesheet));
    return { ...resource, resolveEntity, subsets: this.#subsets, dialect: this.#dialect };
  }

  #asData(resource: Resource, checkOpener: ReadCheck): Resource {
    const { skipDtd: skipsDtd, skipDefaults: skipsDefaults } = this.options;
    const resolveEntity = this.#resolverFor(resource.uri, checkOpener);
    return { ...resource, resolveEntity, skipsDtd, skipsDefaults, subsets: this.#subsets, dialect: this.#dialect };
  }

  #asEntity(resource: Resource): Resource {
    return { ...resource, dialect: this.#dialect };
  }

  #resolverFor(documentUri: string | undefined, checkOpener: ReadCheck): EntityResolver {
    return (systemId, publicId, baseUri, catalogs) => {
      const check: ReadCheck = (path) => {
        this.#trust.checkDocumentRead(path, documentUri && containerOf(documentUri), baseUri);
        checkOpener(path);
      };
      return this.#asEntity(this.#find({ systemId, publicId, baseUri, catalogs }, check));
    };
  }

  #openNamed(name: string, check: ReadCheck): Resource {
    if (name !== '-') return this.#find({ systemId: uriOf(name) }, check);
    this.options.beforeReading?.(name);
    return { uri: uriOf(name), source: unpacked(standardInput(), 'standard input') };
  }

  #archive(uri: string, check: ReadCheck): ZipArchive {
    const { Archives }: typeof import('./zip/archives.ts') = require('./zip/archives.ts');
    this.#archives ??= new Archives();
    return this.#archives.at(uri, (systemId) => this.#find({ systemId }, check));
  }

  #find(reference: Reference, check: ReadCheck): Resource {
    const { uri, prefix } = this.#locator.locate(reference, check);
    const address = zipAddressOf(uri);
    if (address) {
      const bytes = this.#archive(address.archiveUri, check).read(address.entry);
      return { uri: spelt(uri, this.#dialect), source: unpacked(sourceOfBytes(bytes), uri) };
    }
    if (isRemote(uri)) {
      this.#trust.checkNetwork(uri);
      this.options.beforeReading?.(uri);
      const resource = download(uri);
      return { ...resource, source: unpacked(resource.source, uri) };
    }
    const path = pathOf(uri);
    if (path === undefined) throw unreadable(uri, 'it names neither a local file nor a web address');
    const vouched = prefix === undefined ? undefined : pathOf(prefix);
    if (vouched !== undefined && path.startsWith(vouched)) this.#trust.addCatalogued(vouched);
    else check(path);
    this.options.beforeReading?.(path);
    const source = openFile((this.#dialect?.readsOwnResults && this.#outputs.holderOf(path)) || path);
    this.reads.add(path);
    const absolute = isAbsoluteUri(uri) ? uri : uriOf(path);
    const escaped = this.#dialect?.shortensFileUris ? absolute.replaceAll(' ', '%20') : absolute;
    return { uri: spelt(escaped, this.#dialect), source: unpacked(source, shown(path)) };
  }
}
