import { allocateBytes } from '../../bytes/arrays.ts';
import { decodeUtf8, encodeUtf8 } from '../../bytes/utf8.ts';

const WORD = Uint32Array.BYTES_PER_ELEMENT;

function tableOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Joins byte arrays so that any one of them can be read without looking at the others. */
export function packSections(sections: readonly Uint8Array[]): Uint8Array {
  let offset = WORD * (sections.length + 1);
  const packed = allocateBytes(sections.reduce((sum, { length }) => sum + length, offset));
  const table = tableOf(packed);
  for (let index = 0; index < sections.length; index++) {
    table.setUint32(WORD * index, offset, true);
    packed.set(sections[index], offset);
    offset += sections[index].length;
  }
  table.setUint32(WORD * sections.length, offset, true);
  return packed;
}

export function section(packed: Uint8Array, index: number): Uint8Array {
  const table = tableOf(packed);
  return packed.subarray(table.getUint32(WORD * index, true), table.getUint32(WORD * (index + 1), true));
}

export function encodeData(data: unknown): Uint8Array {
  return encodeUtf8(JSON.stringify(data));
}

export function decodeData<T>(bytes: Uint8Array): T {
  return JSON.parse(decodeUtf8(bytes));
}
