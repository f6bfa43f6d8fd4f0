// Helpers for testing 16 bytes at once with WebAssembly's SIMD instructions. A lane is one byte of such a vector.

/** Returned in place of a position when the input is wrong, unusual or cut off there, so the parser must read it. */
export const STUCK = 0;

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

/** A mask of the lanes that equal `byte`. */
export function lanesOf(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

export function lanesBelow(bytes: v128, byte: i32): v128 {
  return i8x16.le_u(bytes, i8x16.splat(<i8>(byte - 1)));
}

export function lanesFrom(bytes: v128, byte: i32): v128 {
  return i8x16.ge_u(bytes, i8x16.splat(<i8>byte));
}

export function either(a: v128, b: v128, c: v128): v128 {
  return v128.or(v128.or(a, b), c);
}

/** Whether the same bytes stand at two places. */
export function sameBytes(a: i32, b: i32, length: i32): bool {
  let matched = 0;
  let same = 0;
  do {
    same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(a + matched), v128.load(b + matched))));
    matched += same;
  } while (same === 16 && matched < length);
  return matched >= length;
}

export function isSpace(byte: i32): bool {
  return byte <= 0x20 && (byte === 0x20 || byte === 0x0a || byte === 0x09);
}

export function skipSpace(from: i32): i32 {
  let at = from;
  while (isSpace(byteAt(at))) at++;
  return at;
}
