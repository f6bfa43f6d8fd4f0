import type { Files } from '../../driver/client.ts';
import type { Role } from '../../host/policy.ts';
import type { EntityResolver, Resource } from '../../xml/events.ts';
import { resolveUri } from '../../xml/uri.ts';

/** A folder of the author's machine, and the made-up URI under which a compiled module knows it. */
interface Mount {
  readonly name: string;
  readonly folder: string;
  /** The deepest folder that holds all that has been opened through it. */
  used: string;
}

function folderOf(uri: string): string {
  return uri.slice(0, uri.lastIndexOf('/') + 1);
}

function commonFolder(folder: string, uri: string): string {
  let common = folder;
  while (!uri.startsWith(common)) common = folderOf(common.slice(0, -1));
  return common;
}

/**
 * Shows files to the compiler under URIs that do not reveal where they are. The stylesheet lies in
 * `file:///stylesheet/`. A file that no relative address leads to, such as one that a catalog finds, starts a folder
 * `file:///library-1/`, and so on.
 *
 * How far up each folder must start is only known once every `../` has been followed. So a trial compilation sees whole
 * paths, and the real one learns from that.
 */
export class MountedFiles implements Files {
  readonly workingUri = 'file:///';
  readonly variables = {};
  readonly resolveEntity: EntityResolver;
  /** The mounts by the files that started them. */
  readonly #mounts = new Map<string, Mount>();
  /** The mount of each file that has been opened. */
  readonly #opened = new Map<string, Mount>();

  constructor(
    private readonly files: Files,
    private readonly trial?: MountedFiles,
  ) {
    this.resolveEntity = this.#entitiesOf(files.resolveEntity);
  }

  /** Where a file really is. */
  realUri(uri: string): string {
    const mount = this.#mountOf(uri);
    return mount ? mount.folder + uri.slice(mount.name.length) : (this.#reentered(uri)?.[1] ?? uri);
  }

  /** The URI of the stylesheet, which was found at `uri`. */
  start(uri: string): string {
    return this.#uriOf(uri, '');
  }

  openNamed(name: string, role: 'stylesheet' | 'input'): Resource {
    return this.#mounted(this.files.openNamed(this.realUri(name), role), name);
  }

  open(uri: string, role: 'stylesheet' | 'document'): Resource {
    return this.#mounted(this.files.open(this.realUri(uri), role), uri);
  }

  adopt(resource: Resource, role: Role): Resource {
    return this.#mounted(this.files.adopt({ ...resource, uri: this.realUri(resource.uri) }, role), resource.uri);
  }

  list(uri: string, recurse: boolean): string[] {
    const folder = this.realUri(uri);
    return this.files.list(folder, recurse).map((found) => this.#uriOf(found, uri + found.slice(folder.length)));
  }

  nameOf(uri: string): string {
    return this.files.nameOf(this.realUri(uri));
  }

  trustFolderOf(uri: string): void {
    this.files.trustFolderOf(this.realUri(uri));
  }

  #entitiesOf(resolver: EntityResolver): EntityResolver {
    return (systemId, publicId, baseUri, catalogs) =>
      this.#mounted(resolver(systemId, publicId, this.realUri(baseUri), catalogs), resolveUri(systemId, baseUri));
  }

  /**
   * The resource under its made-up URI. The cache of parsed DTDs is turned off, since every entity must be opened to be
   * embedded.
   */
  #mounted(resource: Resource, asked: string): Resource {
    const resolveEntity = resource.resolveEntity && this.#entitiesOf(resource.resolveEntity);
    return { ...resource, uri: this.#uriOf(resource.uri, asked), resolveEntity, subsets: undefined };
  }

  #uriOf(found: string, asked: string): string {
    if (/^https?:/i.test(found)) return found;
    const known = this.#mountOf(asked) ?? this.#reentered(asked)?.[0];
    const mount = known && this.#isSame(this.realUri(asked), found) ? known : this.#startedBy(found);
    mount.used = commonFolder(mount.used, found);
    this.#opened.set(found, mount);
    return mount.name + found.slice(mount.folder.length);
  }

  /** A file's URI may come back with more or fewer of its characters escaped. */
  #isSame(asked: string, found: string): boolean {
    return asked === found || (URL.canParse(asked) && new URL(asked).href === found);
  }

  #startedBy(found: string): Mount {
    const count = this.#mounts.size;
    const learnt = this.trial ? this.trial.#mounts.get(found) : undefined;
    const mount = this.#mounts.get(found) ?? {
      name: count === 0 ? 'file:///stylesheet/' : `file:///library-${count}/`,
      folder: learnt?.used ?? (/^[^/]*\/*/.exec(found) as RegExpExecArray)[0],
      used: folderOf(found),
    };
    this.#mounts.set(found, mount);
    return mount;
  }

  /**
   * An address such as `../html/a.xsl` may climb out of a mount and come back into it. Returns that mount and the real
   * URI.
   */
  #reentered(uri: string): [Mount, string] | undefined {
    const opened = this.trial ? this.trial.#opened : undefined;
    if (!opened || opened.has(uri) || !uri.startsWith('file:///')) return undefined;
    const path = uri.slice('file://'.length);
    for (const [found, { name }] of opened) {
      const mount = this.#mountOf(name);
      if (mount && found.endsWith(path) && mount.folder.startsWith(found.slice(0, -path.length))) return [mount, found];
    }
    return undefined;
  }

  #mountOf(uri: string): Mount | undefined {
    return [...this.#mounts.values()].find(({ name }) => uri.startsWith(name));
  }
}
