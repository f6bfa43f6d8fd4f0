import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { isAbsolute, join } from 'node:path';

const MOST_BYTES = 256 << 20;
const MOST_FILES = 400;
const MILLISECONDS_BETWEEN_TRIMS = 1000;
const WORD = 4;
/** An entry starts with its checksum and its length, and is padded to whole words. */
const HEADER_BYTES = 2 * WORD;
const DAY = 86_400_000;

/** Detects damage, not forgery, in less time than loading `node:crypto` takes. Any one wrong word changes the sum. */
function checksum(words: Int32Array): number {
  let sum = 0;
  for (let i = 1; i < words.length; i++) {
    sum = Math.imul(sum ^ words[i], 0x9e3779b1);
    sum ^= sum >>> 15;
  }
  return sum;
}

function wordsOf(entry: Buffer): Int32Array {
  return new Int32Array(entry.buffer, entry.byteOffset, entry.length / WORD);
}

function sealed(key: string, content: Uint8Array): Buffer {
  const heading = Buffer.from(`${key}\0`);
  const length = HEADER_BYTES + heading.length + content.length;
  const entry = Buffer.alloc(Math.ceil(length / WORD) * WORD);
  entry.set(heading, HEADER_BYTES);
  entry.set(content, HEADER_BYTES + heading.length);
  const words = wordsOf(entry);
  words[1] = length;
  words[0] = checksum(words);
  return entry;
}

function unsealed(key: string, entry: Buffer): Buffer | undefined {
  const heading = Buffer.from(`${key}\0`);
  const start = HEADER_BYTES + heading.length;
  const words = wordsOf(entry);
  const isSound = heading.equals(entry.subarray(HEADER_BYTES, start)) && words[0] === checksum(words);
  return isSound ? entry.subarray(start, words[1]) : undefined;
}

function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const usual = HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const parent = [XDG_CACHE_HOME, LOCALAPPDATA, usual].find((folder) => folder && isAbsolute(folder));
  return parent && join(parent, 'xslt-run');
}

/** Entries hold code, so a folder that anyone else can write to is not used. */
function isPrivate(folder: string): boolean {
  const status = statSync(folder, { throwIfNoEntry: false });
  if (!status || !process.getuid) return status !== undefined;
  return status.uid === process.getuid() && (status.mode & 0o022) === 0;
}

/** FNV-1a. A collision does no harm: entries hold their keys. */
function fileName(key: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return `${(hash >>> 0).toString(16)}.entry`;
}

/** What was stored under a key. An entry that is missing, unreadable or damaged is a miss. */
export function readCache(key: string): Buffer | undefined {
  const folder = cacheFolder();
  try {
    if (!folder || !isPrivate(folder)) return undefined;
    const path = join(folder, fileName(key));
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status) return undefined;
    if (Date.now() - status.mtimeMs > DAY) utimesSync(path, new Date(), new Date());
    return unsealed(key, readFileSync(path));
  } catch {
    return undefined;
  }
}

/**
 * Stores what `make` returns. `make` is not called if the cache cannot be written. The file is renamed into place, so
 * parallel runs never see half an entry.
 */
export function writeCache(key: string, make: () => Uint8Array | undefined): boolean {
  const folder = cacheFolder();
  if (!folder) return false;
  const temporary = join(folder, `${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    const content = isPrivate(folder) ? make() : undefined;
    if (!content) return false;
    try {
      writeFileSync(temporary, sealed(key, content), { flag: 'wx', mode: 0o600 });
      renameSync(temporary, join(folder, fileName(key)));
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
    trim(folder);
    return true;
  } catch {
    // A read-only home or a full disk: the next run compiles again.
    return false;
  }
}

let lastTrim = 0;

/** Keeps the most recently used entries that fit. It looks at every file, so a run that writes several does it once. */
function trim(folder: string): void {
  if (Math.abs(Date.now() - lastTrim) < MILLISECONDS_BETWEEN_TRIMS) return;
  lastTrim = Date.now();
  const files = readdirSync(folder).flatMap((name) => {
    const status = statSync(join(folder, name), { throwIfNoEntry: false });
    return status ? [{ name, status }] : [];
  });
  let total = 0;
  for (const [index, { name, status }] of files.sort((a, b) => b.status.mtimeMs - a.status.mtimeMs).entries()) {
    total += status.size;
    if (total > MOST_BYTES || index >= MOST_FILES) rmSync(join(folder, name), { force: true });
  }
}
