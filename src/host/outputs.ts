import {
  accessSync,
  appendFileSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fchmodSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { dirname, toNamespacedPath } from 'node:path';
import { XsltError } from '../diagnostics/error.ts';
import { inheritedDescriptor, nameToOpen } from './devices.ts';
import { Journal } from './journal.ts';
import { isWithin, realPath, shown } from './paths.ts';
import { IS_WINDOWS } from './platform.ts';
import type { Replacement } from './replace-files.ts';
import { quietly, reasonOf } from './system-calls.ts';
import { unwritable, type Writer, writeAll } from './writer.ts';

interface PendingFile extends Replacement {
  isWhole: boolean;
  /** Whether the temporary file holds only the bytes to append, and still lacks the target's old content. */
  isTail?: boolean;
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof XsltError ? error : unwritable(shown(path), reasonOf(error));
  }
}

/**
 * Puts the target's old content in front of a result that is to be appended. This is done at the last moment, since
 * another job of the batch may have added to the target.
 */
function completed(file: PendingFile): PendingFile {
  if (file.isTail && existsSync(file.target)) {
    const tail = readFileSync(file.temporary);
    copyFileSync(file.target, file.temporary);
    appendFileSync(file.temporary, tail);
  }
  file.isTail = false;
  return file;
}

/** Renames the files into place, all or none. A single rename is atomic, and so needs no backup. */
function putInPlace(files: readonly Replacement[], journal: Journal): void {
  try {
    if (files.length === 1) return void renameSync(files[0].temporary, files[0].target);
  } catch (error) {
    // On Windows the rename fails if another program has the old file open, which `replaceFiles` can get round.
    if (!IS_WINDOWS) throw error;
  }
  const { replaceFiles }: typeof import('./replace-files.ts') = require('./replace-files.ts');
  replaceFiles(files, journal);
}

/**
 * The result files of one run. Each is written under a temporary name beside its target, and `commit` renames them all.
 */
export class Outputs {
  /** The regular files that have been closed, by the paths that they were asked for. */
  readonly paths: string[] = [];
  #pending: PendingFile[] = [];
  readonly #open = new Set<number>();
  /** The folders that were made for the files, outermost first. */
  readonly #folders: string[] = [];

  constructor(private journal: Journal | undefined) {}

  standardOutput(): Writer {
    return { write: (bytes) => writeAll(1, bytes, 'standard output'), close() {} };
  }

  create(path: string, makeFolders: boolean): Writer {
    const name = shown(path);
    const inherited = inheritedDescriptor(path);
    if (inherited) return { write: (bytes) => writeAll(inherited, bytes, name), close() {} };
    const [descriptor, file] = attempt(path, () => this.#openDescriptor(nameToOpen(path), makeFolders));
    let isOpen = true;
    this.#open.add(descriptor);
    return {
      write: (bytes) => {
        if (!isOpen || !this.#open.has(descriptor)) throw unwritable(name, 'it has been closed');
        writeAll(descriptor, bytes, name);
      },
      close: (parameters) => {
        if (!isOpen || !this.#open.delete(descriptor)) return;
        isOpen = false;
        attempt(path, () => closeSync(descriptor));
        if (!file) return;
        const appends = parameters?.values.append === 'yes';
        if (appends && attempt(path, () => this.#addToEarlier(file))) return;
        file.isTail = appends;
        file.isWhole = true;
        this.paths.push(path);
      },
    };
  }

  /** The temporary file that holds a finished result until the run ends. */
  holderOf(path: string): string | undefined {
    const file = this.#pending.findLast((each) => each.isWhole && each.path === path);
    return file && attempt(path, () => completed(file).temporary);
  }

  /**
   * Puts the finished files in place. A file that was never closed, as when `xsl:try` caught an error in the middle of
   * it, is dropped.
   */
  commit(): void {
    const waiting = this.#pending.filter(({ isWhole }) => isWhole);
    try {
      const { journal } = this;
      if (!journal || waiting.length === 0) return;
      attempt(waiting[0].path, () => journal.exclusively(() => putInPlace(waiting.map(completed), journal)));
      this.#pending = this.#pending.filter(({ isWhole }) => !isWhole);
    } finally {
      this.abort();
    }
  }

  abort(): void {
    for (const descriptor of this.#open) quietly(() => closeSync(descriptor));
    this.#open.clear();
    for (const { temporary } of this.#pending.splice(0)) quietly(() => unlinkSync(temporary));
    for (const folder of this.#folders.splice(0).reverse()) quietly(() => rmdirSync(folder));
  }

  /** Appends a file's bytes to an earlier result of this run that has the same target. False if there is none. */
  #addToEarlier(file: PendingFile): boolean {
    const earlier = this.#pending.findLast(({ target, isWhole }) => isWhole && target === file.target);
    if (!earlier) return false;
    appendFileSync(earlier.temporary, readFileSync(file.temporary));
    unlinkSync(file.temporary);
    this.#pending.splice(this.#pending.lastIndexOf(file), 1);
    return true;
  }

  #openDescriptor(path: string, makeFolders: boolean): [descriptor: number, file?: PendingFile] {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return [openSync(path, 'w')];
    if (old) accessSync(path, constants.W_OK);
    const target = realPath(path);
    this.journal ??= new Journal();
    const { journal } = this;
    return journal.exclusively(() => {
      if (!old && makeFolders) this.#makeFolder(dirname(target));
      const file = { path, temporary: journal.temporaryIn(dirname(target)), target, isWhole: false };
      const descriptor = openSync(file.temporary, 'wx', old?.mode);
      this.#pending.push(file);
      // The umask may have taken bits that the old file has, and some file systems have no modes.
      if (old) quietly(() => fchmodSync(descriptor, old.mode & 0o777));
      return [descriptor, file];
    });
  }

  #makeFolder(folder: string): void {
    // On Windows `mkdirSync` returns a path in the `\\?\` form, so that form is used for the comparison below.
    const innermost = toNamespacedPath(folder);
    const outermost = mkdirSync(innermost, { recursive: true });
    const made: string[] = [];
    for (let each = innermost; outermost && isWithin(outermost, each); each = dirname(each)) made.unshift(each);
    this.#folders.push(...made);
  }
}
