import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  mkdirSync,
  openSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { Journal } from './journal.ts';
import { isWithin, realPath, shown } from './paths.ts';
import { reasonOf } from './system-calls.ts';
import { unwritable, type Writer, writeAll } from './writer.ts';

interface PendingFile {
  readonly temporary: string;
  readonly target: string;
}

/** The descriptor that a path such as /dev/stdout stands for. Opening it again would lose its place in a file. */
function inheritedDescriptor(path: string): number | undefined {
  if (path === '/dev/stdout' || path === '/dev/fd/1') return 1;
  return path === '/dev/stderr' || path === '/dev/fd/2' ? 2 : undefined;
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw unwritable(shown(path), reasonOf(error));
  }
}

/** The files of one run. Each is written beside its place under another name, and all are renamed at the end. */
export class Outputs {
  /** The regular files, by the paths that they were asked for. */
  readonly paths: string[] = [];
  readonly #pending: PendingFile[] = [];
  readonly #open = new Set<Writer>();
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
    const descriptor = attempt(path, () => this.#openDescriptor(path, makeFolders));
    const writer: Writer = {
      write: (bytes) => {
        if (!this.#open.has(writer)) throw unwritable(name, 'it has been closed');
        writeAll(descriptor, bytes, name);
      },
      close: () => {
        if (this.#open.delete(writer)) attempt(path, () => closeSync(descriptor));
      },
    };
    this.#open.add(writer);
    return writer;
  }

  commit(): void {
    try {
      for (const writer of this.#open) writer.close();
      let current = this.#pending[0]?.target;
      if (current === undefined) return;
      try {
        this.journal?.exclusively(() => {
          for (const { temporary, target } of this.#pending) {
            current = target;
            renameSync(temporary, target);
          }
        });
      } catch (error) {
        throw unwritable(shown(current), reasonOf(error));
      }
      this.#pending.length = this.#folders.length = 0;
    } finally {
      this.abort();
    }
  }

  abort(): void {
    const steps = [
      ...[...this.#open].map((writer) => () => writer.close()),
      ...this.#pending.splice(0).map(
        ({ temporary }) =>
          () =>
            rmSync(temporary, { force: true }),
      ),
      ...this.#folders
        .splice(0)
        .reverse()
        .map((folder) => () => rmdirSync(folder)),
    ];
    for (const step of steps) {
      try {
        step();
      } catch {
        // The error that ended the run is the one to report, and a folder may hold another run's files by now.
      }
    }
  }

  #openDescriptor(path: string, makeFolders: boolean): number {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return openSync(path, 'w');
    if (old) accessSync(path, constants.W_OK);
    const target = realPath(path);
    const folder = dirname(target);
    this.journal ??= new Journal();
    const { journal } = this;
    const descriptor = journal.exclusively(() => {
      if (!old && makeFolders) this.#makeFolder(folder);
      const temporary = journal.temporaryIn(folder);
      const created = openSync(temporary, 'wx', old?.mode);
      this.#pending.push({ temporary, target });
      return created;
    });
    if (old) keepMode(descriptor, old.mode);
    this.paths.push(path);
    return descriptor;
  }

  #makeFolder(folder: string): void {
    const outermost = mkdirSync(folder, { recursive: true });
    const made: string[] = [];
    for (let each = folder; outermost && isWithin(outermost, each); each = dirname(each)) made.unshift(each);
    this.#folders.push(...made);
  }
}

/** Gives back the bits that the umask took. */
function keepMode(descriptor: number, mode: number): void {
  try {
    fchmodSync(descriptor, mode & 0o777);
  } catch {
    // Some file systems have no modes.
  }
}
