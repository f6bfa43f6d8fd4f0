import { resolve } from 'node:path';
import { SubsetCache } from '../xml/dtd/subset-cache.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import { isAbsoluteUri } from '../xml/uri.ts';
import { installNodePrimitives } from './byte-primitives.ts';
import { listFiles, openFile, standardInput, unreadable } from './file-source.ts';
import { unpacked } from './gzip.ts';
import type { Journal } from './journal.ts';
import { Locator, type LocatorOptions, type Reference } from './locator.ts';
import { download, isRemote } from './network.ts';
import { Outputs } from './outputs.ts';
import { pathOf, shown, uriOf } from './paths.ts';
import { Trust, type TrustOptions } from './trust.ts';
import { unwritable, type Writer } from './writer.ts';

installNodePrimitives();

export interface HostOptions extends TrustOptions, LocatorOptions {
  /** Forbids making folders for results. */
  readonly noMkdir?: boolean;
  /** Leaves the external DTD subsets of input documents unread. */
  readonly skipDtd?: boolean;
  /** Leaves out the attributes that the DTDs of input documents give by default. */
  readonly skipDefaults?: boolean;
  /** The encoding of the inputs, whatever they declare. */
  readonly encoding?: string;
  readonly journal?: Journal;
  /** Lets the hosts of a batch share the DTDs that they have parsed. */
  readonly subsets?: SubsetCache;
}

/** A stylesheet is a program that the user chose; an input is data. */
export type Role = 'stylesheet' | 'input';

/** Throws if whoever asks may not read the file. */
type ReadCheck = (path: string) => void;

/** The one way to files and the network. It applies catalogs and the trust policy, and records what it touches. */
export class Host {
  /** The absolute paths of the files that were read, and of those that were looked for in vain. */
  readonly reads: Set<string>;
  readonly missing: Set<string>;
  /** The environment variables that a stylesheet sees. */
  readonly variables: Readonly<Record<string, string | undefined>>;
  readonly #trust: Trust;
  readonly #locator: Locator;
  readonly #outputs: Outputs;
  readonly #subsets: SubsetCache;

  constructor(private readonly options: HostOptions = {}) {
    this.variables = options.sandbox ? {} : (options.variables ?? process.env);
    this.#locator = new Locator(options);
    this.reads = this.#locator.reads;
    this.missing = this.#locator.missing;
    this.#trust = new Trust(options, this.#locator);
    this.#subsets = options.subsets ?? new SubsetCache();
    this.#outputs = new Outputs(options.journal);
  }

  /** The files that have been written, or will be by `commit`. */
  get writes(): readonly string[] {
    return this.#outputs.paths;
  }

  /** Opens the stylesheet that the user named by a path, a URI or `-`. */
  readonly openStylesheet = (name: string): Resource => this.adopt(this.#openNamed(name), 'stylesheet');

  /** Opens an input that the user named by a path, a URI or `-`. */
  openInput(name: string): Resource {
    const resource = this.#openNamed(name);
    return this.adopt({ ...resource, encoding: this.options.encoding ?? resource.encoding }, 'input');
  }

  /** Puts a resource that the user chose under the policy for its role. */
  adopt(resource: Resource, role: Role): Resource {
    this.trustFolderOf(resource.uri);
    return role === 'stylesheet' ? this.#asStylesheet(resource) : this.#asData(resource, () => {});
  }

  /** Standard input has no folder. */
  trustFolderOf(uri: string): void {
    const path = uri && uri !== uriOf('-') ? pathOf(uri) : undefined;
    if (path) this.#trust.addNamed(path);
  }

  /** Opens a module that a stylesheet includes or imports. */
  readonly openModule = (uri: string): Resource =>
    this.#asStylesheet(this.#find({ systemId: uri }, this.#checkStylesheet));

  /** Opens a document or a text that a running stylesheet asks for. */
  readonly open = (uri: string): Resource =>
    this.#asData(this.#find({ systemId: uri }, this.#checkStylesheet), this.#checkIndirect);

  readonly list = (folderUri: string, recurse: boolean): string[] => {
    const folder = pathOf(folderUri);
    if (folder === undefined) throw unreadable(folderUri, 'only local folders can be listed');
    this.#checkStylesheet(folder);
    const files = listFiles(folder, recurse);
    this.reads.add(resolve(folder));
    return files.map(uriOf);
  };

  /** For text that was never a file, such as the argument of `parse-xml`. It is data, and has no folder of its own. */
  readonly resolveEntity: EntityResolver = (...reference) =>
    this.#resolverFor(undefined, this.#checkIndirect)(...reference);

  /** Creates a file that the user named, or with `-` writes to standard output. */
  createOutput(path: string): Writer {
    return path === '-' ? this.#outputs.standardOutput() : this.#outputs.create(resolve(path), !this.options.noMkdir);
  }

  /** Creates a result that the stylesheet names. */
  createResult(uri: string): Writer {
    const path = pathOf(uri);
    if (path === undefined) throw unwritable(uri, 'results can only be written to local files');
    this.#trust.checkStylesheetWrite(path);
    return this.#outputs.create(path, !this.options.noMkdir);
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
    const resolveEntity: EntityResolver = (systemId, publicId, baseUri) =>
      this.#find({ systemId, publicId, baseUri }, this.#checkStylesheet);
    return { ...resource, resolveEntity, subsets: this.#subsets };
  }

  #asData(resource: Resource, checkOpener: ReadCheck): Resource {
    const { skipDtd: skipsDtd, skipDefaults: skipsDefaults } = this.options;
    const resolveEntity = this.#resolverFor(resource.uri, checkOpener);
    return { ...resource, resolveEntity, skipsDtd, skipsDefaults, subsets: this.#subsets };
  }

  #resolverFor(documentUri: string | undefined, checkOpener: ReadCheck): EntityResolver {
    return (systemId, publicId, baseUri) =>
      this.#find({ systemId, publicId, baseUri }, (path) => {
        this.#trust.checkDocumentRead(path, documentUri, baseUri);
        checkOpener(path);
      });
  }

  #openNamed(name: string): Resource {
    if (name === '-') return { uri: uriOf(name), source: unpacked(standardInput(), 'standard input') };
    return this.#find({ systemId: uriOf(name) }, () => {});
  }

  #find(reference: Reference, check: ReadCheck): Resource {
    const { uri, prefix } = this.#locator.locate(reference);
    if (isRemote(uri)) {
      this.#trust.checkNetwork(uri);
      const resource = download(uri);
      return { ...resource, source: unpacked(resource.source, uri) };
    }
    const path = pathOf(uri);
    if (path === undefined) throw unreadable(uri, 'it names neither a local file nor a web address');
    const vouched = prefix === undefined ? undefined : pathOf(prefix);
    if (vouched !== undefined && path.startsWith(vouched)) this.#trust.addCatalogued(vouched);
    else check(path);
    const source = openFile(path);
    this.reads.add(path);
    return { uri: isAbsoluteUri(uri) ? uri : uriOf(path), source: unpacked(source, shown(path)) };
  }
}
