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
const DIGEST_BYTES = 32;
const DAY = 86_400_000;

export function digest(bytes: Uint8Array): Buffer {
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  return createHash('sha256').update(bytes).digest();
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

/** FNV-1a. A miss must be cheaper than loading `node:crypto`, and a collision does no harm: entries hold their keys. */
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
    const entry = readFileSync(path);
    const body = entry.subarray(DIGEST_BYTES);
    const heading = Buffer.from(`${key}\0`);
    if (!heading.equals(body.subarray(0, heading.length))) return undefined;
    if (!digest(body).equals(entry.subarray(0, DIGEST_BYTES))) return undefined;
    if (Date.now() - status.mtimeMs > DAY) utimesSync(path, new Date(), new Date());
    return body.subarray(heading.length);
  } catch {
    return undefined;
  }
}

/** Stores what `make` gives, which is not called if there is nowhere to put it. Parallel runs see whole entries. */
export function writeCache(key: string, make: () => Uint8Array | undefined): void {
  const folder = cacheFolder();
  if (!folder) return;
  const temporary = join(folder, `${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    const content = isPrivate(folder) ? make() : undefined;
    if (!content) return;
    const body = Buffer.concat([Buffer.from(`${key}\0`), content]);
    try {
      writeFileSync(temporary, Buffer.concat([digest(body), body]), { flag: 'wx', mode: 0o600 });
      renameSync(temporary, join(folder, fileName(key)));
    } finally {
      rmSync(temporary, { force: true });
    }
    trim(folder);
  } catch {
    // A read-only home, a full disk or another run's trimming: the next run compiles again.
  }
}

/** Keeps the most recently used entries that fit. */
function trim(folder: string): void {
  const files = readdirSync(folder).map((name) => ({ name, status: statSync(join(folder, name)) }));
  let total = 0;
  for (const { name, status } of files.sort((a, b) => b.status.mtimeMs - a.status.mtimeMs)) {
    total += status.size;
    if (total > MOST_BYTES) rmSync(join(folder, name), { force: true });
  }
}
