const END = 0x06054b50;
const END_64_LOCATOR = 0x07064b50;
const CENTRAL_HEADER = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const END_LENGTH = 22;
const LOCATOR_LENGTH = 20;
const LONGEST_COMMENT = 0xffff;
/** Stands in a field of 32 bits whose value is in the ZIP64 extension. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_EXTENSION = 1;

export interface ZipEntry {
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly headerAt: number;
}

function directoryStart(bytes: Buffer): number | undefined {
  const last = bytes.length - END_LENGTH;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (bytes.readUInt32LE(at) !== END) continue;
    const isZip64 = at >= LOCATOR_LENGTH && bytes.readUInt32LE(at - LOCATOR_LENGTH) === END_64_LOCATOR;
    if (!isZip64) return bytes.readUInt32LE(at + 16);
    return Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(at - 12)) + 48));
  }
  return undefined;
}

/**
 * Replaces each `SEE_ZIP64` among the fields with its value from the ZIP64 extension, which lists them in that order.
 */
function widened(fields: readonly number[], extensions: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extensions.length && extensions.readUInt16LE(at) !== ZIP64_EXTENSION) {
    at += 4 + extensions.readUInt16LE(at + 2);
  }
  let count = 0;
  return fields.map((field) =>
    field === SEE_ZIP64 ? Number(extensions.readBigUInt64LE(at + 4 + 8 * count++)) : field,
  );
}

/**
 * The files of an archive by name, from its central directory (PKWARE's APPNOTE, 4.3). Undefined if there is none.
 * Throws a `RangeError` if a part lies outside the bytes.
 */
export function readDirectory(bytes: Buffer): Map<string, ZipEntry> | undefined {
  let at = directoryStart(bytes);
  if (at === undefined) return undefined;
  const entries = new Map<string, ZipEntry>();
  while (bytes.readUInt32LE(at) === CENTRAL_HEADER) {
    const header: Buffer = bytes.subarray(at);
    const nameEnd = 46 + header.readUInt16LE(28);
    const extensionsEnd = nameEnd + header.readUInt16LE(30);
    const fields = [24, 20, 42].map((offset) => header.readUInt32LE(offset));
    const [size, packedSize, headerAt] = widened(fields, header.subarray(nameEnd, extensionsEnd));
    const name = header.toString('utf8', 46, nameEnd);
    const [isEncrypted, method, crc] = [(header[8] & 1) !== 0, header.readUInt16LE(10), header.readUInt32LE(16)];
    if (!name.endsWith('/')) entries.set(name, { isEncrypted, method, crc, size, packedSize, headerAt });
    at += extensionsEnd + header.readUInt16LE(32);
  }
  if (bytes.toString('latin1', at, at + 2) !== 'PK') throw new RangeError('its directory is broken off');
  return entries;
}

export function packedBytes(bytes: Buffer, { headerAt, packedSize }: ZipEntry): Buffer {
  if (bytes.readUInt32LE(headerAt) !== LOCAL_HEADER) throw new RangeError('an entry is not where it should be');
  const start = headerAt + 30 + bytes.readUInt16LE(headerAt + 26) + bytes.readUInt16LE(headerAt + 28);
  return bytes.subarray(start, start + packedSize);
}
