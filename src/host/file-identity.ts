import { type BigIntStats, lstatSync, opendirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { realPath } from './paths.ts';

const ignoresCaseByFolder = new Map<string, boolean>();

function statusOf(path: string): BigIntStats | undefined {
  try {
    return lstatSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The name of some entry of the folder that has a letter in it. */
function letteredEntry(folder: string): string | undefined {
  try {
    const listing = opendirSync(folder);
    let entry = listing.readSync();
    while (entry && !/[a-z]/i.test(entry.name)) entry = listing.readSync();
    listing.closeSync();
    return entry?.name;
  } catch {
    return undefined;
  }
}

/**
 * Whether a folder ignores case, found by looking up one of its entries with a letter's case changed. A folder that is
 * empty or missing is taken to be like its parent.
 */
function probeCase(folder: string): boolean {
  const name = letteredEntry(folder);
  if (name === undefined) return dirname(folder) !== folder && ignoresCase(dirname(folder));
  const otherCase = name.replace(/[a-z]/i, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
  const [entry, twin] = [name, otherCase].map((each) => statusOf(join(folder, each)));
  return twin !== undefined && twin.ino === entry?.ino;
}

function ignoresCase(folder: string): boolean {
  const answer = ignoresCaseByFolder.get(folder) ?? probeCase(folder);
  ignoresCaseByFolder.set(folder, answer);
  return answer;
}

/**
 * A text that is equal for two paths if writing one would replace the other: through symbolic links, or on a file
 * system that ignores case or the composition of accents. The file need not exist. Hard links count as separate files,
 * since a result is put in place by renaming, which breaks the link.
 */
export function fileIdentity(path: string): string {
  const real = realPath(path);
  const foldsCase = ignoresCase(dirname(real));
  const composes = process.platform === 'darwin' || (foldsCase && process.platform !== 'win32');
  const name = composes ? real.normalize() : real;
  return foldsCase ? name.toLowerCase() : name;
}
