import { linkSync, lstatSync, renameSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { Code } from '../diagnostics/codes.ts';
import { fileIdentity } from './file-identity.ts';
import type { Journal } from './journal.ts';
import { shown } from './paths.ts';
import { IS_WINDOWS } from './platform.ts';
import { quietly, reasonOf } from './system-calls.ts';
import { unwritable } from './writer.ts';

/** A file that has been written under a temporary name. */
export interface Replacement {
  readonly path: string;
  readonly temporary: string;
  /** Where `path` leads, through any links. */
  readonly target: string;
}

/** What undoes one replacement. */
interface Undo {
  readonly target: string;
  /** The name under which the old file is kept, if there was one. */
  readonly backup: string | undefined;
}

/**
 * Refuses two different paths that lead to one file. The same path twice is left to the rules of XSLT, which may let
 * the later result win.
 */
function checkDistinct(files: readonly Replacement[]): void {
  const paths = new Map<string, string>();
  for (const { path, target } of files) {
    const identity = fileIdentity(target);
    const other = paths.get(identity) ?? path;
    if (other !== path) {
      throw unwritable(shown(path), `it is the same file as ${shown(other)}, another result`, Code.SharedOutput);
    }
    paths.set(identity, path);
  }
}

/** Backs a file up with a hard link, which leaves it in its place meanwhile. Without hard links, it is renamed. */
function linkOrRename(target: string, backup: string): void {
  try {
    linkSync(target, backup);
  } catch {
    renameSync(target, backup);
  }
}

const steps: typeof import('./windows/open-files.ts') = IS_WINDOWS
  ? require('./windows/open-files.ts')
  : { backUp: linkOrRename, move: renameSync };

function backUp(target: string, journal: Journal): string | undefined {
  if (!lstatSync(target, { throwIfNoEntry: false })?.isFile()) return undefined;
  const backup = journal.temporaryIn(dirname(target));
  steps.backUp(target, backup);
  return backup;
}

/** Undoes one replacement. Returns a note for the user if that fails. */
function restore({ target, backup }: Undo): string | undefined {
  try {
    if (backup === undefined) return void unlinkSync(target);
    steps.move(backup, target);
    // Renaming does nothing when both names are links to one file, so the backup may still be there.
    return void quietly(() => unlinkSync(backup));
  } catch {
    return backup ? `the old ${shown(target)} is kept as ${shown(backup)}` : `the new ${shown(target)} remains`;
  }
}

/** Renames every file to its place, or after a failure leaves all places as they were. */
export function replaceFiles(files: readonly Replacement[], journal: Journal): void {
  checkDistinct(files);
  const done: Undo[] = [];
  for (const { path, temporary, target } of files) {
    try {
      const backup = backUp(target, journal);
      if (backup) done.push({ target, backup });
      steps.move(temporary, target);
      if (!backup) done.push({ target, backup });
    } catch (cause) {
      const error = unwritable(shown(path), reasonOf(cause));
      for (const undo of done.reverse()) error.note(restore(undo));
      throw error;
    }
  }
  for (const { backup } of done) if (backup) quietly(() => unlinkSync(backup));
}
