import { FedInput } from '../../api/fed-input.ts';
import type { Content } from '../../api/types.ts';
import { concatBytes } from '../../bytes/arrays.ts';
import { decodeUtf8 } from '../../bytes/utf8.ts';
import { unlessAborted } from './awaiting.ts';
import type { Chunks } from './types.ts';

export function isChunks(input: unknown): input is Chunks {
  return Symbol.asyncIterator in Object(input) || input instanceof ReadableStream;
}

/** Not every browser can iterate over a stream. */
function iterable(chunks: Chunks): AsyncIterable<Content> {
  if (!(chunks instanceof ReadableStream)) return chunks;
  const reader = chunks.getReader();
  const iterator = { next: () => reader.read(), return: () => reader.cancel() };
  return { [Symbol.asyncIterator]: () => iterator as unknown as AsyncIterator<Content> };
}

/** The whole of an input that arrives in chunks. */
export async function gather(chunks: Chunks, signal: AbortSignal | undefined): Promise<Content> {
  const input = new FedInput(iterable(chunks));
  const readAll = async (): Promise<Content> => {
    const { encoding } = await input.open();
    const parts: Uint8Array[] = [];
    for (let part = await input.read(); part; part = await input.read()) parts.push(part);
    input.failure.signal.throwIfAborted();
    return encoding ? decodeUtf8(concatBytes(parts)) : concatBytes(parts);
  };
  try {
    return await unlessAborted(readAll(), signal);
  } finally {
    input.release();
  }
}
