import { existsSync, statSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { dialectOf } from '../dialect/dialect.ts';
import { unreadable } from './file-source.ts';
import type { Locator } from './locator.ts';
import { isWithin, pathOf, realPath, shown, uriOf } from './paths.ts';
import { NAMELESS, type Policy } from './policy.ts';
import { systemPlaces } from './system-folders.ts';
import { unwritable } from './writer.ts';

/**
 * Whether a path lies in one of the folders, after resolving links. Each folder is resolved only when it is reached,
 * since the first usually matches.
 */
function isInAny(path: string, folders: readonly string[]): boolean {
  const real = realPath(path);
  return folders.some((folder) => isWithin(realPath(folder), real));
}

/** A link in a system folder is a system file wherever it leads, since Homebrew installs a package's files as links. */
function isSystemFile(path: string): boolean {
  const { folders } = systemPlaces();
  return folders.some((folder) => isWithin(folder, resolve(path))) || isInAny(path, folders);
}

function folderOf(path: string): string {
  return path.endsWith(sep) ? path : dirname(path);
}

function refusedRead(path: string, reason: string): XsltError {
  const flag = `--allow-read ${shown(dirname(realPath(path)))}`;
  return new XsltError(Code.Refused, `${reason} ${shown(path)}; to allow it, pass ${flag}`);
}

function refusedWrite(path: string, reason: string): XsltError {
  const flag = `--allow-write ${shown(dirname(realPath(path)))}`;
  return unwritable(shown(path), `${reason}; to allow it, pass ${flag}`, Code.Refused);
}

/** Decides who may read and write what. Each check throws an error that names the flag which would allow it. */
export class Trust {
  /** The folders of the stylesheet and the inputs that the user named. */
  readonly #named = new Set<string>();
  /** The folders into which a catalog has pointed. */
  readonly #catalogued = new Set<string>();

  constructor(
    private readonly options: Policy,
    private readonly locator: Locator,
  ) {}

  addNamed(uri: string): void {
    for (const folder of this.#folderAt(uri)) this.#named.add(folder);
  }

  /** Trusts the folder that a catalog entry leads to, since a DTD or a stylesheet needs the modules beside it. */
  addCatalogued(prefix: string): void {
    this.#catalogued.add(statSync(prefix, { throwIfNoEntry: false })?.isDirectory() ? prefix : dirname(prefix));
  }

  checkStylesheetRead(path: string): void {
    const { sandbox, allowRead = [], allowWrite = [], path: searched = [] } = this.options;
    this.#checkNamedByInput(path, sandbox ? [] : [...this.#named]);
    if (!sandbox || isInAny(path, [...this.#named, ...allowRead, ...allowWrite, ...searched, ...this.#catalogued]))
      return;
    // A module that came through a catalog, perhaps in an earlier compilation, refers to its neighbours by their paths.
    // So the folders of the catalogs' rewrite entries may be read too.
    if (isInAny(path, this.locator.rewrittenFolders())) return;
    throw refusedRead(path, 'under --sandbox the stylesheet may not read');
  }

  /** Checks the principal stylesheet. It may lie anywhere, unless an input named it and the run is sandboxed. */
  checkPrincipalRead(path: string): void {
    if (this.options.sandbox) this.#checkNamedByInput(path, []);
  }

  /**
   * Checks a DTD, entity or XInclude that a document refers to. `baseUri` is that of the file that holds the reference.
   */
  checkDocumentRead(path: string, documentUri: string | undefined, baseUri: string): void {
    const referrer = pathOf(baseUri) ?? '';
    const catalogued = [...this.#catalogued].filter(
      (folder) => this.locator.reads.has(referrer) && isWithin(folder, referrer),
    );
    if (isInAny(path, [...catalogued, ...this.#foldersOpenTo(documentUri)])) return;
    if (isSystemFile(path) || isInAny(path, this.#projectFolders(documentUri))) return;
    // A missing file is reported as missing and not as refused, so that a missing DTD is skipped wherever it would lie.
    if (!existsSync(path)) throw unreadable(shown(path), 'there is no such file');
    throw refusedRead(path, 'an input document may not read');
  }

  /**
   * Checks a file that is referred to by a document which the stylesheet opened or made. A confined stylesheet could
   * otherwise read any file by way of an entity.
   */
  checkIndirectRead(path: string): void {
    if ((this.options.sandbox || this.options.namedBy) && !isSystemFile(path)) this.checkStylesheetRead(path);
  }

  checkStylesheetWrite(path: string): void {
    const { sandbox, noWrite, writeSubtree, namedBy, allowWrite = [] } = this.options;
    if (noWrite) throw unwritable(shown(path), '--nowrite forbids it', Code.Refused);
    if (writeSubtree !== undefined && !isInAny(path, [writeSubtree])) {
      throw unwritable(shown(path), `it is outside --writesubtree ${writeSubtree}`, Code.Refused);
    }
    if (namedBy && !isInAny(path, ['.', namedBy.outputFolder ?? '.', ...allowWrite])) {
      throw refusedWrite(path, 'a stylesheet that the input names may not');
    }
    if (sandbox && !isInAny(path, [...this.#named, ...allowWrite])) throw refusedWrite(path, '--sandbox forbids it');
  }

  checkNetwork(uri: string): void {
    if (this.options.allowNet) return;
    throw new XsltError(Code.Offline, `cannot read ${uri}: the network is not used without --allow-net`).note(
      'an XML catalog (--catalog) can map the address to a local copy',
    );
  }

  /** The folder that holds a resource, if it has one. Standard input has none. */
  #folderAt(uri: string | undefined): string[] {
    const path = uri && uri !== uriOf('-') ? pathOf(uri) : undefined;
    if (path === undefined) return [];
    const isNameless = Object.values<string>(NAMELESS).includes(basename(path));
    return isNameless && this.options.distrustsWorkingFolder ? [] : [folderOf(path)];
  }

  /** Where a document's DTD, entities and inclusions may lie, beside the system's folders. */
  #foldersOpenTo(documentUri: string | undefined): string[] {
    const { allowRead = [], path: searched = [], distrustsWorkingFolder } = this.options;
    const working = distrustsWorkingFolder ? [] : ['.'];
    return [...this.#folderAt(documentUri), ...working, ...allowRead, ...searched];
  }

  #projectFolders(documentUri: string | undefined): string[] {
    const { rules, sandbox, distrustsWorkingFolder } = this.options;
    if (!rules || !dialectOf(rules).trustsProjectFolder || sandbox || distrustsWorkingFolder) return [];
    const { projectFolder }: typeof import('./project-folder.ts') = require('./project-folder.ts');
    return this.#folderAt(documentUri).flatMap((folder) => projectFolder(folder) ?? []);
  }

  /** If an input named the stylesheet, the stylesheet may read only what that input may, and the `own` folders. */
  #checkNamedByInput(path: string, own: readonly string[]): void {
    const { namedBy } = this.options;
    if (!namedBy || isInAny(path, [...own, ...this.#foldersOpenTo(namedBy.inputUri), ...this.#catalogued])) return;
    if (isSystemFile(path) || isInAny(path, this.locator.rewrittenFolders())) return;
    throw refusedRead(path, 'a stylesheet that the input names is trusted as the input is, and may not read');
  }
}
