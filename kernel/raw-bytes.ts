// The work on raw input before it is scanned: checking UTF-8, normalizing line ends, and counting lines and columns.
// The caller puts the bytes at TEXT. The bytes before TEXT are zeros, so it is safe to look back.
import { Byte } from '../src/xml/ascii';
import { Finding, TEXT } from '../src/xml/kernel/layout';
import { byteAt, either, lanesBelow, lanesFrom, lanesOf } from './vectors';

/** The lanes in which UTF-8 goes wrong (RFC 3629, 4), or in which U+FFFE or U+FFFF ends, which XML forbids. */
function faultsAt(at: i32): v128 {
  const bytes = v128.load(at);
  const oneBack = v128.load(at - 1);
  const twoBack = v128.load(at - 2);
  const mustContinue = either(lanesFrom(oneBack, 0xc0), lanesFrom(twoBack, 0xe0), lanesFrom(v128.load(at - 3), 0xf0));
  const continues = i8x16.lt_s(bytes, i8x16.splat(<i8>0xc0));
  const overlong = either(
    lanesOf(v128.or(bytes, i8x16.splat(1)), 0xc1),
    v128.and(lanesOf(oneBack, 0xe0), lanesBelow(bytes, 0xa0)),
    v128.and(lanesOf(oneBack, 0xf0), lanesBelow(bytes, 0x90)),
  );
  const beyondUnicode = v128.or(lanesFrom(bytes, 0xf5), v128.and(lanesOf(oneBack, 0xf4), lanesFrom(bytes, 0x90)));
  const surrogate = v128.and(lanesOf(oneBack, 0xed), lanesFrom(bytes, 0xa0));
  const nonCharacter = v128.and(v128.and(lanesOf(twoBack, 0xef), lanesOf(oneBack, 0xbf)), lanesFrom(bytes, 0xbe));
  return either(v128.xor(mustContinue, continues), overlong, either(beyondUnicode, surrogate, nonCharacter));
}

export function check(length: i32): i32 {
  const end = TEXT + length;
  // Zeros after the end make a truncated last character show up as a fault.
  memory.fill(end, 0, 48);
  let faults = i8x16.splat(0);
  let returns = i8x16.splat(0);
  for (let at = TEXT; at <= end; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    returns = either(returns, lanesOf(first, Byte.CarriageReturn), lanesOf(second, Byte.CarriageReturn));
    if (i8x16.bitmask(either(v128.load(at - 3), first, second)) !== 0) {
      faults = either(faults, inline.always(faultsAt(at)), inline.always(faultsAt(at + 16)));
    }
  }
  return (v128.any_true(faults) ? Finding.Fault : 0) | (v128.any_true(returns) ? Finding.CarriageReturn : 0);
}

/** Writes the bytes to `to` with each line end as one line feed (XML 1.0, 2.11), and returns their new length. */
export function normalizeLineEnds(length: i32, afterReturn: bool, to: i32): i32 {
  const end = TEXT + length;
  store<u16>(end, Byte.CarriageReturn);
  let at = afterReturn && byteAt(TEXT) === Byte.LineFeed ? TEXT + 1 : TEXT;
  let out = to;
  while (at < end) {
    const bytes = v128.load(at);
    v128.store(out, bytes);
    const plain = ctz(i8x16.bitmask(lanesOf(bytes, Byte.CarriageReturn)) | 0x10000);
    at += plain;
    out += plain;
    if (plain < 16 && at < end) {
      store<u8>(out++, Byte.LineFeed);
      at += byteAt(at + 1) === Byte.LineFeed ? 2 : 1;
    }
  }
  return out - to;
}

/** Counts the bytes whose bits under `mask` equal `value`, which is not zero. */
export function countBytes(length: i32, mask: i32, value: i32): i32 {
  const end = TEXT + length;
  v128.store(end, i8x16.splat(0));
  let count = 0;
  for (let at = TEXT; at < end; at += 16) {
    count += popcnt(i8x16.bitmask(lanesOf(v128.and(v128.load(at), i8x16.splat(<i8>mask)), value)));
  }
  return count;
}
