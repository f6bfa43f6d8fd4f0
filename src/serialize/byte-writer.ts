import { allocateBytes, concatBytes, copyBytes, enlarged } from '../bytes/arrays.ts';
import { decodeUtf8, writeCodePoint, writeUtf8 } from '../bytes/utf8.ts';
import { viewOf, type Words } from '../bytes/words.ts';

/** Takes a chunk of the result. The bytes are only valid during the call. */
export type WriteBytes = (bytes: Uint8Array) => void;

const FIRST_CHUNK = 1 << 10;
const CHUNK = 1 << 16;
/** A chunk with less room than this counts as full. */
const LEAST_ROOM = 64;

/** Gathers UTF-8 into chunks. Hot loops `reserve` room, fill `chunk` themselves, and then set `length`. */
export class ByteWriter {
  /** Starts small, because many results are. */
  chunk = allocateBytes(FIRST_CHUNK);
  view = viewOf(this.chunk);
  length = 0;
  #written = 0;
  #source = this.chunk;
  #sourceView = this.view;

  /** Without `write`, nothing is flushed, and the chunk grows to hold the whole result. */
  constructor(private readonly write?: WriteBytes) {}

  /** How many bytes the result has so far. */
  get position(): number {
    return this.#written + this.length;
  }

  reserve(count: number): Uint8Array {
    if (this.length + count > this.chunk.length) this.#makeRoom(count);
    return this.chunk;
  }

  /** Makes room for as much of `start` to `end` as one chunk can take, and returns where that part ends. */
  reservePart(start: number, end: number): number {
    if (this.length + end - start <= this.chunk.length) return end;
    this.reserve(LEAST_ROOM);
    return Math.min(end, start + this.chunk.length - this.length);
  }

  byte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  /**
   * A `DataView` of an array that is being copied from. The last one is cached, since most text comes from the same
   * array.
   */
  viewOfSource(bytes: Uint8Array): DataView {
    if (bytes !== this.#source) {
      this.#source = bytes;
      this.#sourceView = viewOf(bytes);
    }
    return this.#sourceView;
  }

  /** Writes one ASCII character and then a packed name, such as `<` and an element's name. */
  spelling(before: number, { words, length }: Words): void {
    this.reserve(length + 4);
    const at = this.length;
    const { view } = this;
    view.setUint8(at, before);
    for (let i = 0; i < words.length; i++) view.setInt32(at + 1 + 4 * i, words[i], true);
    this.length = at + 1 + length;
  }

  /** Writes markup, or any other text that is short and needs no escaping. */
  string(text: string): void {
    const chunk = this.reserve(text.length * 3);
    let at = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        at = writeUtf8(text.slice(i), chunk, at);
        break;
      }
      chunk[at++] = code;
    }
    this.length = at;
  }

  codePoint(code: number): void {
    const chunk = this.reserve(4);
    this.length = writeCodePoint(code, chunk, this.length);
  }

  flush(): void {
    const { length } = this;
    if (length === 0 || !this.write) return;
    this.#written += length;
    this.length = 0;
    this.write(this.chunk.subarray(0, length));
  }

  #makeRoom(count: number): void {
    if (this.chunk.length >= CHUNK) this.flush();
    const needed = Math.max(CHUNK, this.length + count);
    if (needed <= this.chunk.length) return;
    this.chunk = enlarged(this.chunk, this.length, this.write ? needed : 2 * needed);
    this.view = viewOf(this.chunk);
  }
}

/** All the UTF-8 that `produce` writes, as a string. */
export function gatherText(produce: (write: WriteBytes) => void): string {
  const chunks: Uint8Array[] = [];
  produce((bytes) => chunks.push(copyBytes(bytes)));
  return decodeUtf8(concatBytes(chunks));
}
