import type { RawByteWork } from './encoding/normalized-source.ts';

/**
 * Counts the bytes from `start` to `end` whose bits under `mask` equal `value`, four at a time. `bytes` must start at a
 * multiple of four in its buffer.
 */
export function countBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  mask: number,
  value: number,
  quickWork?: RawByteWork,
): number {
  if (quickWork && end - start <= quickWork.capacity)
    return quickWork.countBytes(bytes.subarray(start, end), mask, value);
  let count = 0;
  let from = start;
  let to = end;
  while (from < to && from % 4 !== 0) if ((bytes[from++] & mask) === value) count++;
  while (from < to && to % 4 !== 0) if ((bytes[--to] & mask) === value) count++;
  if (from === to) return count;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + from, (to - from) / 4);
  return count + countInWords(words, Math.imul(mask, 0x01010101), Math.imul(value, 0x01010101));
}

function countInWords(words: Int32Array, masks: number, values: number): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) {
    const differences = (words[i] & masks) ^ values;
    const matches = ~(((differences & 0x7f7f7f7f) + 0x7f7f7f7f) | differences | 0x7f7f7f7f);
    count += Math.imul(matches >>> 7, 0x01010101) >>> 24;
  }
  return count;
}
