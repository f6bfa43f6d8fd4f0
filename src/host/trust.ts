import { existsSync, statSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { XsltError } from '../diagnostics/error.ts';
import { ResourceCode } from '../xml/codes.ts';
import { unreadable } from './file-source.ts';
import type { Locator } from './locator.ts';
import { isWithin, pathOf, realPath, shown } from './paths.ts';
import { unwritable } from './writer.ts';

export interface TrustOptions {
  /** Confines the stylesheet to its own folder, the input's and the allowed ones, and hides the environment. */
  readonly sandbox?: boolean;
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
  readonly allowNet?: boolean;
  /** Folders in which files that are not found are looked for. */
  readonly path?: readonly string[];
  /** Forbids the stylesheet to write files. */
  readonly noWrite?: boolean;
  /** Confines the files that the stylesheet writes to one folder. */
  readonly writeSubtree?: string;
}

const SYSTEM_FOLDERS = ['/usr/share', '/usr/local/share', '/etc', '/usr/local/etc'].flatMap((parent) => [
  `${parent}/xml`,
  `${parent}/sgml`,
]);

/** Compares after resolving links. The folders are resolved one by one, as the first mostly settles it. */
function isInAny(path: string, folders: readonly string[]): boolean {
  const real = realPath(path);
  return folders.some((folder) => isWithin(realPath(folder), real));
}

function folderOf(path: string): string {
  return path.endsWith(sep) ? path : dirname(path);
}

function refusedRead(path: string, reason: string): XsltError {
  const flag = `--allow-read ${shown(dirname(realPath(path)))}`;
  return new XsltError(ResourceCode.Refused, `${reason} ${shown(path)}; to allow it, pass ${flag}`);
}

/** Decides who may read and write what. Each check throws an error that names the flag which would allow it. */
export class Trust {
  /** The folders of the stylesheet and the inputs that the user named. */
  readonly #named = new Set<string>();
  /** The folders into which a catalog has pointed. */
  readonly #catalogued = new Set<string>();

  constructor(
    private readonly options: TrustOptions,
    private readonly locator: Locator,
  ) {}

  addNamed(path: string): void {
    this.#named.add(folderOf(path));
  }

  /** A catalog vouches for a DTD or a stylesheet, and so for the modules beside it. */
  addCatalogued(prefix: string): void {
    this.#catalogued.add(statSync(prefix, { throwIfNoEntry: false })?.isDirectory() ? prefix : dirname(prefix));
  }

  checkStylesheetRead(path: string): void {
    const { sandbox, allowRead = [], allowWrite = [], path: searched = [] } = this.options;
    if (!sandbox || isInAny(path, [...this.#named, ...allowRead, ...allowWrite, ...searched, ...this.#catalogued]))
      return;
    // A module that came through a catalog, in an earlier compilation too, names its neighbours by their paths.
    if (isInAny(path, this.locator.rewrittenFolders())) return;
    throw refusedRead(path, 'under --sandbox the stylesheet may not read');
  }

  /** `baseUri` is that of the part of the document, or of its DTD, that holds the reference. */
  checkDocumentRead(path: string, documentUri: string | undefined, baseUri: string): void {
    const { allowRead = [], path: searched = [] } = this.options;
    const document = documentUri ? pathOf(documentUri) : undefined;
    const own = document === undefined ? [] : [folderOf(document)];
    const referrer = pathOf(baseUri) ?? '';
    const catalogued = [...this.#catalogued].filter(
      (folder) => this.locator.reads.has(referrer) && isWithin(folder, referrer),
    );
    if (isInAny(path, [...catalogued, ...own, '.', ...allowRead, ...searched, ...SYSTEM_FOLDERS])) return;
    // A DTD that is missing is skipped, wherever it was meant to be.
    if (!existsSync(path)) throw unreadable(shown(path), 'there is no such file');
    throw refusedRead(path, 'an input document may not read');
  }

  /** A document that the stylesheet opens or makes must not lead it out of the sandbox. */
  checkIndirectRead(path: string): void {
    if (this.options.sandbox && !isInAny(path, SYSTEM_FOLDERS)) this.checkStylesheetRead(path);
  }

  checkStylesheetWrite(path: string): void {
    const { sandbox, noWrite, writeSubtree, allowWrite = [] } = this.options;
    if (noWrite) throw unwritable(shown(path), '--nowrite forbids it', ResourceCode.Refused);
    if (writeSubtree !== undefined && !isInAny(path, [writeSubtree])) {
      throw unwritable(shown(path), `it is outside --writesubtree ${writeSubtree}`, ResourceCode.Refused);
    }
    if (!sandbox || isInAny(path, [...this.#named, ...allowWrite])) return;
    const flag = `--allow-write ${shown(dirname(realPath(path)))}`;
    throw unwritable(shown(path), `--sandbox forbids it; to allow it, pass ${flag}`, ResourceCode.Refused);
  }

  checkNetwork(uri: string): void {
    if (this.options.allowNet) return;
    throw new XsltError(ResourceCode.Offline, `cannot read ${uri}: the network is not used without --allow-net`).note(
      'an XML catalog (--catalog) can map the address to a local copy',
    );
  }
}
