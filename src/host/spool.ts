import { closeSync, openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ByteSource, type Spool, sourceOfBytes } from '../xml/byte-source.ts';
import { reasonOf } from './system-calls.ts';
import { unwritable, writeAll } from './writer.ts';

const MOST_IN_MEMORY = 1 << 23;
const DESCRIPTION = 'a temporary copy of the input';

function fill(buffer: Uint8Array, source: ByteSource): Uint8Array {
  let length = 0;
  for (let count = 1; count > 0 && length < buffer.length; length += count) {
    count = source.read(buffer, length, buffer.length - length);
  }
  return buffer.subarray(0, length);
}

/** Opens a temporary file and deletes its name at once, so that nothing is left behind however the process ends. */
function namelessFile(): number {
  try {
    // It has no folder of its own, because Windows would refuse to delete that while the file is open.
    const path = join(tmpdir(), `xslt-run-${crypto.randomUUID()}`);
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  } catch (error) {
    throw unwritable(DESCRIPTION, reasonOf(error)).note('TMPDIR names the folder for it');
  }
}

class FileSpool implements Spool {
  readonly #descriptor = namelessFile();
  #size = 0;
  /**
   * A reference count: one for the spool's maker, and one for each open source. The file is closed when it reaches 0.
   */
  #users = 1;

  append(bytes: Uint8Array): void {
    writeAll(this.#descriptor, bytes, DESCRIPTION);
    this.#size += bytes.length;
  }

  open(): ByteSource {
    let position = 0;
    let isOpen = true;
    this.#users++;
    return {
      size: this.#size,
      read: (into, offset, length) => {
        const count = isOpen ? readSync(this.#descriptor, into, offset, Math.min(length, 1 << 30), position) : 0;
        position += count;
        return count;
      },
      close: () => {
        if (isOpen) this.release();
        isOpen = false;
      },
    };
  }

  release(): void {
    if (--this.#users === 0) closeSync(this.#descriptor);
  }
}

/** Reads a source to its end and closes it. A small one is kept in memory, and a large one in a temporary file. */
export function spool(source: ByteSource): Spool {
  const buffer = Buffer.allocUnsafe(MOST_IN_MEMORY);
  let file: FileSpool | undefined;
  try {
    const first = fill(buffer, source);
    if (first.length < buffer.length) return { open: () => sourceOfBytes(first), release() {} };
    file = new FileSpool();
    for (let bytes = first; bytes.length > 0; bytes = fill(buffer, source)) file.append(bytes);
    return file;
  } catch (error) {
    file?.release();
    throw error;
  } finally {
    source.close?.();
  }
}
