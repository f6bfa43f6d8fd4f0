import { inflateRawSync } from 'node:zlib';
import { Code } from '../../diagnostics/codes.ts';
import { XsltError } from '../../diagnostics/error.ts';
import { EXPANSION_PER_BYTE, FREE_EXPANSION } from '../../xml/limits.ts';
import { unreadable } from '../file-source.ts';
import { crc32 } from '../gzip/crc32.ts';
import { packedBytes, readDirectory, type ZipEntry } from './directory.ts';

const STORED = 0;
const DEFLATED = 8;

/** A zip file in memory, such as a Word or an OpenDocument file. */
export class ZipArchive {
  readonly #bytes: Buffer;
  readonly #entries: Map<string, ZipEntry>;
  readonly #unpacked = new Set<ZipEntry>();
  /** How many more bytes may be unpacked. An archive inside another shares the outer one's budget. */
  readonly #budget: { left: number };

  /** `name` is for messages. */
  constructor(
    bytes: Uint8Array,
    private readonly name: string,
    outer?: ZipArchive,
  ) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#budget = outer ? outer.#budget : { left: FREE_EXPANSION + EXPANSION_PER_BYTE * bytes.length };
    const entries = this.#unlessDamaged(() => readDirectory(this.#bytes));
    if (!entries) throw unreadable(name, 'it is not a zip file');
    this.#entries = entries;
  }

  /** The names of the files at any depth below a folder, in the order of the archive. */
  list(folder: string): string[] {
    const prefix = folder.replace(/(?<=[^/])$/, '/');
    return [...this.#entries.keys()].filter((name) => name.startsWith(prefix));
  }

  read(entryName: string): Uint8Array {
    const entry = this.#entries.get(entryName);
    if (!entry) throw unreadable(this.name, `it holds no file named ${entryName}`);
    if (entry.isEncrypted) throw unreadable(this.name, `${entryName} is encrypted`);
    if (entry.method !== STORED && entry.method !== DEFLATED) {
      throw unreadable(this.name, `${entryName} is packed by method ${entry.method}, and only deflate is supported`);
    }
    this.#spend(entry, entryName);
    return this.#unlessDamaged(() => {
      const packed = packedBytes(this.#bytes, entry);
      const bytes = entry.method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: entry.size || 1 });
      if (bytes.length !== entry.size || crc32(bytes, 0) !== entry.crc) throw new RangeError('a checksum is wrong');
      return bytes;
    });
  }

  /**
   * Charges an entry to the budget. Entries can share their packed data, so a limit for each would not stop a zip bomb.
   */
  #spend(entry: ZipEntry, entryName: string): void {
    if (this.#unpacked.has(entry)) return;
    if (entry.size > this.#budget.left) {
      const message = `with ${entryName}, ${this.name} unpacks to more than ${EXPANSION_PER_BYTE} times its size`;
      throw new XsltError(Code.LimitExceeded, message).note(
        'this limit guards against zip bombs; unpack the file first',
      );
    }
    this.#budget.left -= entry.size;
    this.#unpacked.add(entry);
  }

  #unlessDamaged<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const isOutOfBounds = 'code' in error && /OUT_OF|TOO_LARGE/.test(String(error.code));
      throw unreadable(this.name, `its zip data is damaged (${isOutOfBounds ? 'a size is wrong' : error.message})`);
    }
  }
}
