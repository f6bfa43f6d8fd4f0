const WORD = Uint32Array.BYTES_PER_ELEMENT;

/** Joins texts and byte arrays so that any one of them can be read without looking at the others. */
export function packSections(parts: readonly (string | Uint8Array)[]): Buffer {
  const sections = parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part));
  const table = Buffer.alloc(WORD * (sections.length + 1));
  let offset = table.length;
  for (const [index, section] of sections.entries()) {
    table.writeUInt32LE(offset, WORD * index);
    offset += section.length;
  }
  table.writeUInt32LE(offset, WORD * sections.length);
  return Buffer.concat([table, ...sections]);
}

export function section(packed: Uint8Array, index: number): Buffer {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  return bytes.subarray(bytes.readUInt32LE(WORD * index), bytes.readUInt32LE(WORD * (index + 1)));
}
