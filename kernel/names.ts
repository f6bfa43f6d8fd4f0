// A hash table from spellings (the bytes of a name, or of a whole namespace declaration) to their meanings. The host,
// which is the TypeScript that calls the kernel, checks and resolves each spelling once for each context.
import { Byte } from '../src/xml/ascii';
import { ENTRIES, Entry, LONG_NAME_BYTES, LONG_NAMES, NAME_SLOTS } from '../src/xml/kernel/layout';
import { describe } from './host';
import { either, lanesBelow, lanesOf, sameBytes } from './vectors';

/** Returned in place of an entry when the table is full. */
export const NO_ENTRY = 0;

/**
 * The hash's multiplier: an odd number with well-mixed bits. It is written in two halves because the linter reads it as
 * a JavaScript number, which would lose precision.
 */
const SCATTER: i64 = ((<i64>0x2545f491) << 32) | 0x4f6cdd1d;
const ENTRIES_END = ENTRIES + NAME_SLOTS * Entry.Size;

let longNamesLength = 0;

/** Frees the store of long spellings. The host empties the entries itself. */
export function forgetNames(): void {
  longNamesLength = 0;
}

/** Where the name at a position ends. Whether it is a valid one is for the host to say. */
export function nameEnd(start: i32): i32 {
  let at = start;
  while (true) {
    const bytes = v128.load(at);
    const marks = either(lanesOf(bytes, Byte.GreaterThan), lanesOf(bytes, Byte.Equals), lanesOf(bytes, Byte.Slash));
    const stops = i8x16.bitmask(v128.or(marks, lanesBelow(bytes, Byte.Space + 1)));
    if (stops !== 0) return at + ctz(stops);
    at += 16;
  }
}

/** Loads the first `length` bytes at `start`, at most 16, and sets the other lanes to zero. */
function firstBytes(start: i32, length: i32): v128 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(start), i8x16.gt_s(i8x16.splat(<i8>length), lanes));
}

function mixed(hash: i64, bytes: v128): i64 {
  return ((hash + i64x2.extract_lane(bytes, 0)) ^ rotl(i64x2.extract_lane(bytes, 1), 29)) * SCATTER;
}

function firstEntry(hash: i64): i32 {
  return ENTRIES + <i32>(hash >>> <i64>(64 - ctz(NAME_SLOTS))) * Entry.Size;
}

function nextEntry(entry: i32): i32 {
  return entry + Entry.Size === ENTRIES_END ? ENTRIES : entry + Entry.Size;
}

function isFor(entry: i32, question: i32, length: i32): bool {
  return load<i32>(entry, Entry.Question) === question && load<i32>(entry, Entry.Length) === length;
}

function ask(entry: i32, question: i32, start: i32, length: i32): i32 {
  store<i32>(entry, question, Entry.Question);
  store<i32>(entry, length, Entry.Length);
  if (describe(entry, start)) return entry;
  store<i32>(entry, 0, Entry.Question);
  return NO_ENTRY;
}

/** A spelling of more than 16 bytes does not fit in its entry. It is kept in LONG_NAMES, and the entry points to it. */
function findLong(question: i32, start: i32, length: i32): i32 {
  let hash = <i64>question;
  for (let i = 0; i < length; i += 16) hash = mixed(rotl(hash, 23), firstBytes(start + i, min(length - i, 16)));
  let entry = firstEntry(hash);
  for (; load<i32>(entry, Entry.Question) !== 0; entry = nextEntry(entry)) {
    if (isFor(entry, question, length) && sameBytes(load<i32>(entry, Entry.Spelling), start, length)) return entry;
  }
  if (longNamesLength + length > LONG_NAME_BYTES) return NO_ENTRY;
  store<i32>(entry, LONG_NAMES + longNamesLength, Entry.Spelling);
  memory.copy(LONG_NAMES + longNamesLength, start, length);
  longNamesLength += length;
  return ask(entry, question, start, length);
}

export function find(question: i32, start: i32, length: i32): i32 {
  if (length > 16) return findLong(question, start, length);
  const spelling = firstBytes(start, length);
  let entry = firstEntry(mixed(rotl(<i64>question, 37), spelling));
  for (; load<i32>(entry, Entry.Question) !== 0; entry = nextEntry(entry)) {
    if (isFor(entry, question, length) && !v128.any_true(v128.xor(v128.load(entry), spelling))) return entry;
  }
  v128.store(entry, spelling, Entry.Spelling);
  return ask(entry, question, start, length);
}
