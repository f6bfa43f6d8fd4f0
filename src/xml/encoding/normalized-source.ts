import { allocateBytes, concatBytes } from '../../bytes/arrays.ts';
import { decodeUtf8, encodeUtf8, isUtf8, sequenceLength, wholeCharactersEnd } from '../../bytes/utf8.ts';
import { Code } from '../../diagnostics/codes.ts';
import { XsltError } from '../../diagnostics/error.ts';
import { Byte } from '../ascii.ts';
import { type ByteSource, peek, sourceOfChunks } from '../byte-source.ts';
import { codePointName, onlyAsReference } from '../characters.ts';
import type { Resource } from '../events.ts';
import { type Decoder, decoderFor } from './decode.ts';
import { detectXmlEncoding, showsEncoding } from './detect.ts';
import { UTF_8 } from './legacy.ts';
import { firstRestricted, LineEnds } from './xml-1.1.ts';

/** The least length that a read must ask for, since nearly this many bytes may be carried over from the last read. */
export const LEAST_READ = 1024;
/** A byte that is never valid in UTF-8. Transcoding puts it where the source had bytes invalid in its own encoding. */
const NOT_UTF_8 = 0xff;
const DECLARATION_START = /^<\?xml\s+(version\s*=\s*["']1\.1["'])?/;

/** Fast versions of the work on raw bytes, which the WebAssembly kernel provides. */
export interface RawByteWork {
  /** The most bytes that it takes at once. */
  readonly capacity: number;
  /**
   * Checks the UTF-8, normalizes line ends in place, and returns the new length. If it finds a fault, it changes
   * nothing and returns undefined.
   */
  checkAndNormalize(chunk: Uint8Array, afterReturn: boolean): number | undefined;
  countBytes(bytes: Uint8Array, mask: number, value: number): number;
}

function transcoded(source: ByteSource, decoder: Decoder): ByteSource {
  const chunk = allocateBytes(Math.min(1 << 15, (source.size ?? 1 << 15) + 16));
  let ended = false;
  return sourceOfChunks(() => {
    if (ended) return undefined;
    const count = source.read(chunk, 0, chunk.length);
    const text = decoder.decode(chunk.subarray(0, count));
    const fault = decoder.fault ? text.search(decoder.fault) : -1;
    ended = count === 0;
    return fault < 0 ? encodeUtf8(text) : concatBytes([encodeUtf8(text.slice(0, fault)), Uint8Array.of(NOT_UTF_8)]);
  });
}

/**
 * Where to cut a chunk: after a `>` if one is near the end, or else after the last whole character. The scanners can
 * resume anywhere, but V8 deoptimizes a scanner each time it first meets the end of the window in a new branch.
 */
function cutOf(chunk: Uint8Array): number {
  const afterTag = chunk.lastIndexOf(Byte.GreaterThan) + 1;
  if (afterTag > 0 && chunk.length - afterTag < LEAST_READ) return afterTag;
  return wholeCharactersEnd(chunk);
}

function firstMalformed(chunk: Uint8Array): number {
  let at = 0;
  while (chunk[at] < 0x80 || isUtf8(chunk.subarray(at, at + sequenceLength(chunk[at]))))
    at += sequenceLength(chunk[at]);
  return at;
}

/** U+FFFE and U+FFFF are the only characters beyond ASCII that UTF-8 has and XML does not. */
function firstNonCharacter(chunk: Uint8Array): number {
  for (let at = chunk.indexOf(0xef); at >= 0; at = chunk.indexOf(0xef, at + 3)) {
    if (chunk[at + 1] === 0xbf && chunk[at + 2] >= 0xbe) return at;
  }
  return -1;
}

/**
 * An entity in any encoding as valid UTF-8, in whole characters, with line ends normalized (XML 1.0, 2.11). All that
 * precedes a fault is delivered before the fault is thrown, so that the reader knows its place.
 */
export class NormalizedSource implements ByteSource {
  /** Whether the entity is read by the rules of XML 1.1: it says so, or is part of a document that does. */
  readonly isXml11: boolean;
  quickWork: RawByteWork | undefined = undefined;
  readonly #source: ByteSource;
  readonly #lineEnds: LineEnds | undefined;
  readonly #encoding: string | undefined;
  readonly #onText: Resource['onText'];
  #carry = new Uint8Array(0);
  #afterCarriageReturn = false;
  #fault: XsltError | undefined;

  constructor({ source, encoding: external, dialect, onText }: Resource, inXml11: boolean) {
    const [head, whole] = peek(source, showsEncoding);
    const { encoding, skip } = detectXmlEncoding(head, external, dialect);
    if (skip > 0) whole.read(new Uint8Array(skip), 0, skip);
    this.#encoding = encoding;
    const [start, text] =
      !encoding || UTF_8.test(encoding)
        ? [head.subarray(skip), whole]
        : peek(transcoded(whole, decoderFor(encoding)), showsEncoding);
    const declaration = DECLARATION_START.exec(decodeUtf8(start));
    this.#source = text;
    this.#onText = onText;
    this.isXml11 = inXml11 || declaration?.[1] !== undefined;
    this.#lineEnds = this.isXml11 ? new LineEnds(declaration !== null) : undefined;
  }

  read(into: Uint8Array, offset: number, length: number): number {
    for (;;) {
      if (this.#fault) throw this.#fault;
      const carried = this.#carry.length;
      into.set(this.#carry, offset);
      const count = this.#source.read(into, offset + carried, length - carried);
      if (count + carried === 0) return 0;
      const chunk = into.subarray(offset, offset + carried + count);
      const whole = count === 0 ? carried : cutOf(chunk);
      this.#carry = new Uint8Array(chunk.subarray(whole));
      const written = this.#normalize(chunk.subarray(0, whole));
      this.#onText?.(chunk.subarray(0, written));
      if (written > 0) return written;
    }
  }

  /** Checks and normalizes the chunk in place, and returns its new length. */
  #normalize(chunk: Uint8Array): number {
    const { quickWork } = this;
    if (quickWork && !this.isXml11 && chunk.length > 0 && chunk.length <= quickWork.capacity) {
      const endsInReturn = chunk[chunk.length - 1] === Byte.CarriageReturn;
      const length = quickWork.checkAndNormalize(chunk, this.#afterCarriageReturn);
      if (length !== undefined) {
        this.#afterCarriageReturn = endsInReturn;
        return length;
      }
    }
    const valid = this.#validPart(chunk);
    return this.#normalizeLineEnds(this.#lineEnds?.translate(this.#unrestrictedPart(valid)) ?? valid);
  }

  #validPart(chunk: Uint8Array): Uint8Array {
    let valid = chunk;
    if (!isUtf8(chunk)) {
      valid = chunk.subarray(0, firstMalformed(chunk));
      this.#fault = this.#malformed(chunk[valid.length]);
    }
    const at = firstNonCharacter(valid);
    if (at < 0) return valid;
    const name = codePointName(0xffc0 | valid[at + 2]);
    this.#fault = new XsltError(Code.NotWellFormed, `the character ${name} is not allowed in XML`);
    return valid.subarray(0, at);
  }

  #unrestrictedPart(chunk: Uint8Array): Uint8Array {
    const at = firstRestricted(chunk);
    if (at < 0) return chunk;
    const code = chunk[at] < 0x80 ? chunk[at] : chunk[at + 1];
    this.#fault = new XsltError(Code.NotWellFormed, onlyAsReference(code));
    return chunk.subarray(0, at);
  }

  #malformed(byte: number): XsltError {
    const encoding = this.#encoding;
    if (encoding && !UTF_8.test(encoding)) {
      return new XsltError(Code.BadEncoding, `the bytes here are not valid ${encoding}`).note(
        'declare the encoding that the file really has, or save it as UTF-8',
      );
    }
    const why = encoding ? 'which the file says that it is' : 'and the file declares no other encoding';
    const hex = byte.toString(16).toUpperCase();
    return new XsltError(Code.BadEncoding, `the byte 0x${hex} is not valid UTF-8, ${why}`).note(
      'if the file is in Windows-1252, begin it with <?xml version="1.0" encoding="windows-1252"?>, or save it as UTF-8',
    );
  }

  #normalizeLineEnds(chunk: Uint8Array): number {
    let afterReturn = this.#afterCarriageReturn;
    let length = afterReturn ? 0 : chunk.indexOf(Byte.CarriageReturn);
    if (length < 0) return chunk.length;
    for (let at = length; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte !== Byte.LineFeed || !afterReturn) chunk[length++] = byte === Byte.CarriageReturn ? Byte.LineFeed : byte;
      afterReturn = byte === Byte.CarriageReturn;
    }
    this.#afterCarriageReturn = afterReturn;
    return length;
  }
}
