import { allocateBytes } from '../bytes/arrays.ts';
import { decodeUtf8, encodeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { fail, XsltError } from '../diagnostics/error.ts';
import type { Place } from '../diagnostics/span.ts';
import { Byte } from './ascii.ts';
import type { ByteSource } from './byte-source.ts';
import { spells } from './bytes.ts';
import { codePointName, isSpace, NON_CHARACTER, onlyAsReference } from './characters.ts';
import { countBytes } from './count-bytes.ts';
import { LEAST_READ, NormalizedSource, type RawByteWork } from './encoding/normalized-source.ts';
import type { Resource } from './events.ts';
import { LONGEST_MARKUP } from './limits.ts';

const WINDOW = 1 << 16;
/** The window's size for a large file, so that the reader meets the end of the window less often. */
const WIDE_WINDOW = 1 << 18;
/** Up to this many bytes of the current line stay in the window, for the excerpt in an error message. */
const LONGEST_EXCERPT = 1024;

/** Returned in place of a position by a scan that met the end of the window. */
export const INCOMPLETE = -1;

/**
 * A moving window on an entity's UTF-8. A zero byte, which XML forbids, stands at `end`, so scanning loops need no
 * bounds check: a token that meets it is scanned again after `refill`.
 */
export class Input {
  position = 0;
  end = 0;
  /** How many bytes have left the window. */
  discarded = 0;
  /** For an internal entity, the place of the reference that is being expanded. */
  referredFrom: (() => Place) | undefined = undefined;
  #discardedLines = 0;
  #discardedColumns = 0;
  #quickWork: RawByteWork | undefined = undefined;
  /** What went wrong in reading ahead, to be thrown when the reader gets there. */
  #fault: unknown = undefined;

  private constructor(
    readonly uri: string,
    public bytes: Uint8Array,
    private source: NormalizedSource | undefined,
    readonly isXml11: boolean,
    /** The size of the entity's source, if that is known. Reading such a source never has to wait. */
    readonly size?: number,
  ) {}

  /** An entity of an XML 1.1 document follows its rules, whatever version it declares. */
  static open(resource: Resource, inXml11 = false): Input {
    const { uri, source } = resource;
    const bytes = allocateBytes(Math.min(WINDOW, (source.size ?? WINDOW) * 2 + 4 * LEAST_READ));
    bytes[0] = 0;
    try {
      const normalized = new NormalizedSource(resource, inXml11);
      return new Input(uri, bytes, normalized, normalized.isXml11, source.size);
    } catch (error) {
      throw error instanceof XsltError ? error.at({ uri, line: 1, column: 1, length: 1 }) : error;
    }
  }

  /** The replacement text of an internal entity. */
  static ofText(text: string, isXml11: boolean): Input {
    const input = new Input('', encodeUtf8(`${text}\0`), undefined, isXml11);
    input.end = input.bytes.length - 1;
    return input;
  }

  /**
   * Reads more of the entity into the window, and may drop what lies before `position`. False at the end of the entity.
   */
  refill(): boolean {
    if (this.#fault) throw this.#fault;
    if (!this.source) return false;
    const pending = this.end - this.position;
    if (this.bytes.length - this.end < Math.min(this.bytes.length, this.#window) / 2) this.#makeRoom();
    if (!this.#read(this.source)) return false;
    // A long token is scanned again only when there is twice as much of it, which keeps the work linear.
    while (pending > 4096 && this.end - this.position < pending * 2 && this.bytes.length - this.end > LEAST_READ) {
      if (!this.#read(this.source)) break;
    }
    return true;
  }

  /** Refills early if little of the window is left. It does so only for a source of known size, which never blocks. */
  readAhead(): void {
    const hasMore = this.discarded + this.end < (this.size ?? 0);
    if (!hasMore || this.#fault || this.end - this.position > this.#window / 8) return;
    try {
      this.refill();
    } catch (error) {
      this.#fault = error;
    }
  }

  speedUpWith(quickWork: RawByteWork | undefined): void {
    this.#quickWork = quickWork;
    if (this.source) this.source.quickWork = quickWork;
  }

  /** The byte that lies `ahead` of the position; -1 beyond the end of the entity. */
  peek(ahead = 0): number {
    while (this.position + ahead >= this.end) if (!this.refill()) return -1;
    return this.bytes[this.position + ahead];
  }

  startsWith(ascii: string): boolean {
    for (let i = 0; i < ascii.length; i++) if (this.peek(i) !== ascii.charCodeAt(i)) return false;
    return true;
  }

  skipSpace(): void {
    while (isSpace(this.peek())) this.position++;
  }

  /** Where an ASCII text next stands in the window, or -1. */
  indexOf(ascii: string, from: number): number {
    const { bytes, end } = this;
    const last = ascii.length - 1;
    const lastByte = ascii.charCodeAt(last);
    for (let at = bytes.indexOf(lastByte, from + last); at >= 0 && at < end; at = bytes.indexOf(lastByte, at + 1)) {
      if (spells(bytes, at - last, ascii)) return at - last;
    }
    return -1;
  }

  /**
   * The distance from the position to the next `delimiter`, searching from the distance `from`. `what` names the
   * construct for the error if there is no delimiter.
   */
  distanceTo(delimiter: string, from: number, what: string): number {
    for (;;) {
      const found = this.indexOf(delimiter, this.position + from);
      if (found >= 0) return found - this.position;
      if (!this.refill()) throw this.error(`this ${what} is never closed`);
    }
  }

  /** The text between two distances from the position, checked for characters that XML forbids. */
  text(from: number, to: number): string {
    const text = decodeUtf8(this.bytes, this.position + from, this.position + to);
    const fault = this.referredFrom ? -1 : text.search(NON_CHARACTER);
    if (fault >= 0) throw this.badCharacter(this.position + from + encodeUtf8(text.slice(0, fault)).length);
    return text;
  }

  /** Brings all the rest of the entity into the window. */
  readToEnd(): void {
    while (this.refill());
  }

  error(message: string, at = this.position, length = 1): XsltError {
    const place = this.placeAt(at, length);
    const error = new XsltError(Code.NotWellFormed, message, place);
    if (place.excerpt !== undefined && !this.referredFrom) return error;
    const context = decodeUtf8(this.bytes, Math.max(0, at - 40), Math.min(this.end, at + 40));
    const where = this.referredFrom ? "in the entity's text, near" : 'near';
    return error.note(`${where}: ${context.replace(/^\ufffd+|\ufffd+$/g, '').replace(/\p{Cc}/gu, ' ')}`);
  }

  /** Whether the byte at `at` is a control character that a character reference put into an internal entity's text. */
  hasReferencedControl(at: number): boolean {
    return this.referredFrom !== undefined && at < this.end && this.bytes[at] < Byte.Space;
  }

  badCharacter(at: number): XsltError {
    const code = this.bytes[at];
    if (this.isXml11 && code > 0) return this.error(onlyAsReference(code), at);
    return this.error(`the character ${codePointName(code)} is not allowed in XML`, at);
  }

  /** For a scan that cannot go on at `at`: an error, unless that is only the end of the window. */
  stuck(at: number, message: string): typeof INCOMPLETE {
    if (at >= this.end) return INCOMPLETE;
    throw this.bytes[at] < 32 && !isSpace(this.bytes[at]) ? this.badCharacter(at) : this.error(message, at);
  }

  /** Gives a place to an error that has none. */
  locate(error: unknown, at: number, length = 1): unknown {
    return error instanceof XsltError ? error.at(this.placeAt(at, length)) : error;
  }

  placeAt(at: number, length = 1): Place {
    if (this.referredFrom) return this.referredFrom();
    const { bytes, end } = this;
    const lineStart = this.#lineStart(at);
    const lineFeed = bytes.subarray(0, end).indexOf(Byte.LineFeed, at);
    const isShort = at - lineStart <= LONGEST_EXCERPT && (lineStart > 0 || this.#discardedColumns === 0);
    const excerptEnd = Math.min(lineFeed < 0 ? end : lineFeed, at + LONGEST_EXCERPT);
    return {
      uri: this.uri,
      line: this.#linesBefore(at) + 1,
      column: this.#columnsBefore(at) + 1,
      length,
      excerpt: isShort ? decodeUtf8(bytes, lineStart, excerptEnd) : undefined,
    };
  }

  get #window(): number {
    return (this.size ?? 0) > 8 * WIDE_WINDOW ? WIDE_WINDOW : WINDOW;
  }

  #read(source: ByteSource): boolean {
    try {
      const count = source.read(this.bytes, this.end, this.bytes.length - this.end - 1);
      this.end += count;
      this.bytes[this.end] = 0;
      if (count === 0) this.source = undefined;
      return count > 0;
    } catch (error) {
      throw this.locate(error, this.end);
    }
  }

  #makeRoom(): void {
    const { bytes, position } = this;
    if (this.end - position > LONGEST_MARKUP) {
      fail(Code.LimitExceeded, `this markup is longer than ${LONGEST_MARKUP >> 20} MB`, this.placeAt(position));
    }
    const lineStart = this.#lineStart(position);
    const dropped = position - lineStart <= LONGEST_EXCERPT ? lineStart : position;
    this.#discardedColumns = this.#columnsBefore(dropped, this.#quickWork);
    this.#discardedLines = this.#linesBefore(dropped, this.#quickWork);
    this.discarded += dropped;
    const size = Math.min(Math.max(this.#window, (this.end - dropped) * 3), LONGEST_MARKUP + WINDOW);
    if (size !== bytes.length) this.bytes = allocateBytes(size);
    this.bytes.set(bytes.subarray(dropped, this.end + 1));
    this.position -= dropped;
    this.end -= dropped;
  }

  #lineStart(at: number): number {
    return at === 0 ? 0 : this.bytes.lastIndexOf(Byte.LineFeed, at - 1) + 1;
  }

  #linesBefore(at: number, quickWork?: RawByteWork): number {
    return this.#discardedLines + countBytes(this.bytes, 0, at, 0xff, Byte.LineFeed, quickWork);
  }

  #columnsBefore(at: number, quickWork?: RawByteWork): number {
    const start = this.#lineStart(at);
    const continuationBytes = countBytes(this.bytes, start, at, 0xc0, 0x80, quickWork);
    return (start === 0 ? this.#discardedColumns : 0) + at - start - continuationBytes;
  }
}
