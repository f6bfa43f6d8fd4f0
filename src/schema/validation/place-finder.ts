import { decodeUtf8 } from '../../bytes/utf8.ts';
import type { Place } from '../../diagnostics/span.ts';
import { ByteStore } from '../../xml/byte-store.ts';
import { countBytes } from '../../xml/count-bytes.ts';

const LINE_FEED = 10;
/** This much text is kept before any is released, so that lines are never counted in most documents. */
const WINDOW = 1 << 20;
/** A line that is longer than this before a place has no excerpt. */
const LONGEST_EXCERPT = 1024;

/** A line and a column, counted from 0, and the index in the window that they belong to. */
interface Cursor {
  readonly index: number;
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into places while a text goes by, without keeping all of it. */
export class PlaceFinder {
  readonly #window = new ByteStore(1 << 12);
  #released = 0;
  #start: Cursor = { index: 0, line: 0, column: 0 };
  /** Places are mostly asked for in order, so counting goes on from the last. */
  #cursor = this.#start;
  #wanted: number[] = [];
  readonly #kept = new Map<number, Place>();

  constructor(private readonly uri: string) {}

  get isFull(): boolean {
    return this.#window.length > WINDOW;
  }

  append(text: Uint8Array): void {
    const window = this.#window;
    window.reserve(text.length).set(text, window.length);
    window.length += text.length;
  }

  /** Makes sure that an offset's place can still be found after its text has been let go. */
  keep(offset: number): void {
    this.#wanted.push(offset);
  }

  /** Lets go of the text before an offset. `stillOpen` gives offsets to keep. */
  release(offset: number, stillOpen: () => number[]): void {
    const window = this.#window;
    const count = offset - this.#released - LONGEST_EXCERPT;
    if (count < window.length / 2) return;
    const wanted = [...this.#wanted, ...stillOpen()].filter((each) => each >= this.#released).sort((a, b) => a - b);
    for (const each of wanted) this.#kept.set(each, this.placeAt(each, 1));
    this.#wanted = [];
    this.#start = this.#cursor = { ...this.#moveTo(count), index: 0 };
    window.bytes.copyWithin(0, count, window.length);
    window.length -= count;
    this.#released += count;
  }

  placeAt(offset: number, length: number): Place {
    const { uri } = this;
    const kept = this.#kept.get(offset);
    // There is no line to give for text that has been released, or for a document that was not read from XML.
    if (kept || offset < this.#released || this.#window.length === 0)
      return { uri, line: 0, column: 0, ...kept, length };
    const { index, line, column } = this.#moveTo(offset - this.#released);
    const from = Math.max(0, index - LONGEST_EXCERPT);
    const near = this.#window.bytes.subarray(from, Math.min(this.#window.length, index + LONGEST_EXCERPT));
    const lineStart = index === from ? 0 : near.lastIndexOf(LINE_FEED, index - from - 1) + 1;
    const lineEnd = near.indexOf(LINE_FEED, index - from);
    const isWhole = lineStart > 0 || from + this.#released === 0;
    const excerpt = isWhole ? decodeUtf8(near, lineStart, lineEnd < 0 ? near.length : lineEnd) : undefined;
    return { uri, line: line + 1, column: column + 1, length, excerpt };
  }

  #moveTo(index: number): Cursor {
    const { bytes } = this.#window;
    const from = this.#cursor.index <= index ? this.#cursor : this.#start;
    const lines = countBytes(bytes, from.index, index, 0xff, LINE_FEED);
    const lineStart = lines > 0 ? bytes.lastIndexOf(LINE_FEED, index - 1) + 1 : from.index;
    const characters = index - lineStart - countBytes(bytes, lineStart, index, 0xc0, 0x80);
    this.#cursor = { index, line: from.line + lines, column: lines > 0 ? characters : from.column + characters };
    return this.#cursor;
  }
}
