import { resolve } from 'node:path';
import type { EntityResolver, Resource } from '../xml/events.ts';
import { resolveUri } from '../xml/uri.ts';
import { listFiles, openFile, standardInput, unreadable } from './file-source.ts';
import type { Journal } from './journal.ts';
import { Outputs } from './outputs.ts';
import { pathOf, uriOf } from './paths.ts';
import { Trust, type TrustOptions } from './trust.ts';
import { unwritable, type Writer } from './writer.ts';

export interface HostOptions extends TrustOptions {
  /** Catalog files, which go before those of `XML_CATALOG_FILES` or the system. */
  readonly catalogs?: readonly string[];
  /** Forbids making folders for results. */
  readonly noMkdir?: boolean;
  /** Leaves the external DTD subsets of input documents unread. */
  readonly skipDtd?: boolean;
  /** The encoding of the inputs, whatever they declare. */
  readonly encoding?: string;
  readonly variables?: Readonly<Record<string, string | undefined>>;
  readonly journal?: Journal;
}

/** A stylesheet is a program that the user chose; an input is data. */
export type Role = 'stylesheet' | 'input';

/** Throws if whoever asks may not read the file. */
type ReadCheck = (path: string) => void;

/** The one way to files and the network. It applies catalogs and the trust policy, and records what it touches. */
export class Host {
  /** The absolute paths of the files that were read, and of those that were looked for in vain. */
  readonly reads = new Set<string>();
  readonly missing = new Set<string>();
  /** The environment variables that a stylesheet sees. */
  readonly variables: Readonly<Record<string, string | undefined>>;
  readonly #trust: Trust;
  readonly #outputs: Outputs;

  constructor(private readonly options: HostOptions = {}) {
    this.variables = options.sandbox ? {} : (options.variables ?? process.env);
    this.#trust = new Trust(options);
    this.#outputs = new Outputs(options.journal);
  }

  /** The files that have been written, or will be by `commit`. */
  get writes(): readonly string[] {
    return this.#outputs.paths;
  }

  /** Opens the stylesheet that the user named by a path, a URI or `-`. */
  openStylesheet(name: string): Resource {
    return this.adopt(this.#openNamed(name), 'stylesheet');
  }

  /** Opens an input that the user named by a path, a URI or `-`. */
  openInput(name: string): Resource {
    const resource = this.#openNamed(name);
    return this.adopt({ ...resource, encoding: this.options.encoding ?? resource.encoding }, 'input');
  }

  /** Puts a resource that the user chose under the policy for its role. */
  adopt(resource: Resource, role: Role): Resource {
    this.trustFolderOf(resource.uri);
    return this.#inRole(resource, role);
  }

  trustFolderOf(uri: string): void {
    const path = uri ? pathOf(uri) : undefined;
    if (path) this.#trust.addNamed(resolve(path, uri.endsWith('/') ? 'file' : ''));
  }

  /** Opens a module that a stylesheet includes or imports. */
  readonly openModule = (uri: string): Resource => this.#inRole(this.#find(uri, this.#checkStylesheet), 'stylesheet');

  /** Opens a document or a text that a running stylesheet asks for. */
  readonly open = (uri: string): Resource => this.#inRole(this.#find(uri, this.#checkStylesheet), 'input');

  readonly list = (folderUri: string, recurse: boolean): string[] => {
    const folder = pathOf(folderUri);
    if (folder === undefined) throw unreadable(folderUri, 'only local folders can be listed');
    this.#checkStylesheet(folder);
    const files = listFiles(folder, recurse);
    this.reads.add(resolve(folder));
    return files.map(uriOf);
  };

  /** For text that was never a file, such as the argument of `parse-xml`. It is data, and has no folder of its own. */
  readonly resolveEntity: EntityResolver = (...reference) => this.#resolverFor(undefined)(...reference);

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

  #inRole(resource: Resource, role: Role): Resource {
    if (role === 'input') return { ...resource, resolveEntity: this.#resolverFor(resource.uri) };
    return {
      ...resource,
      resolveEntity: (systemId, _, base) => this.#find(resolveUri(systemId, base), this.#checkStylesheet),
    };
  }

  #resolverFor(documentUri: string | undefined): EntityResolver {
    const check: ReadCheck = (path) =>
      this.#trust.checkDocumentRead(path, documentUri ? pathOf(documentUri) : undefined);
    return (systemId, _, base) => this.#find(resolveUri(systemId, base), check);
  }

  #openNamed(name: string): Resource {
    return name === '-' ? { uri: uriOf('-'), source: standardInput() } : this.#find(uriOf(name), () => {});
  }

  #find(uri: string, check: ReadCheck): Resource {
    const path = pathOf(uri);
    if (path === undefined) throw unreadable(uri, 'it is not a local file');
    check(path);
    this.reads.add(path);
    return { uri, source: openFile(path) };
  }
}
