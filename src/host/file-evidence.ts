import { readFileSync } from 'node:fs';
import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import { stampOf, statOfPath } from './file-status.ts';
import { unpacked } from './gzip.ts';

/** A file's state when it was read, by which a later run can tell whether it has changed. */
export interface FileEvidence {
  readonly path: string;
  readonly digest: string;
  /** See `stampOf`. While the stamp stays the same, so does the content, since no program can set a file's ctime. */
  readonly stamp?: string;
}

/** Within this time a file could change again and keep its stamp, on the coarsest file systems. */
const CLOCK_GRAIN_MILLISECONDS = 2000;

export function digestOf(content: Uint8Array | string): string {
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  return createHash('sha256').update(content).digest('base64');
}

function contentOf(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** The evidence for a file. Undefined unless it is a regular file, unchanged `since` (in milliseconds since 1970). */
export function evidenceOf(path: string, since: number): FileEvidence | undefined {
  const content = statOfPath(path)?.isFile() ? contentOf(path) : undefined;
  const stats = statOfPath(path);
  if (!content || !stats || stats.ctimeMs >= since) return undefined;
  const isSettled = stats.ctimeMs < since - CLOCK_GRAIN_MILLISECONDS;
  return { path, digest: digestOf(content), stamp: isSettled ? stampOf(stats) : undefined };
}

/**
 * Checks a file against its evidence, and returns undefined if the content has changed. A file that was only touched,
 * or checked out afresh, gets evidence with a new stamp, so that later runs need not read it.
 */
export function confirmed(file: FileEvidence): FileEvidence | undefined {
  const stats = statOfPath(file.path);
  if (stats && stampOf(stats) === file.stamp) return file;
  const now = evidenceOf(file.path, Date.now() + 1);
  if (now?.digest !== file.digest) return undefined;
  return now.stamp === undefined ? file : now;
}

/** A file's content, unpacked if it is gzip. Undefined if the file no longer matches the evidence. */
export function readUnchanged({ path, digest, stamp }: FileEvidence): Uint8Array | undefined {
  const content = contentOf(path);
  const stats = statOfPath(path);
  if (!content || !stats || (stampOf(stats) !== stamp && digestOf(content) !== digest)) return undefined;
  return readAll(unpacked(sourceOfBytes(content), path));
}
