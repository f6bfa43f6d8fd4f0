/** The three digests of EXSLT. Browsers offer none of them without a promise, and Node no longer offers MD4. */

type Compress = (state: readonly number[], word: (index: number) => number) => number[];

const INITIAL = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
/** For each round of MD4: its constant, its shifts, and the order in which it takes the words of a block. */
const MD4_ROUNDS = [
  [0, [3, 7, 11, 19], '0123456789abcdef'],
  [0x5a827999, [3, 5, 9, 13], '048c159d26ae37bf'],
  [0x6ed9eba1, [3, 9, 11, 15], '084c2a6e195d3b7f'],
] as const;
const MD5_SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const MD5_SINES = Int32Array.from({ length: 64 }, (_, i) => Math.floor(2 ** 32 * Math.abs(Math.sin(i + 1))));
/** Each round of MD5 reads the words of a block with its own stride, starting from its own first word. */
const MD5_STRIDES = [1, 5, 3, 7];
const MD5_FIRSTS = [0, 1, 5, 0];
const SHA1_CONSTANTS = Int32Array.of(0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6);

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));
const choose = (mask: number, ones: number, zeros: number): number => (mask & ones) | (~mask & zeros);
const majority = (a: number, b: number, c: number): number => (a & b) | (a & c) | (b & c);

/** What all three share: pad the message, end it with its length, and add up what each block of 64 bytes gives. */
function digest(bytes: Uint8Array, initial: number[], littleEndian: boolean, compress: Compress): Uint8Array {
  const padded = new Uint8Array(Math.floor((bytes.length + 72) / 64) * 64);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const message = new DataView(padded.buffer);
  message.setBigUint64(padded.length - 8, BigInt(bytes.length) * 8n, littleEndian);
  let state = initial.map((word) => word | 0);
  for (let block = 0; block < padded.length; block += 64) {
    const added = compress(state, (index) => message.getInt32(block + 4 * index, littleEndian));
    state = state.map((word, i) => (word + added[i]) | 0);
  }
  const result = new DataView(new ArrayBuffer(4 * state.length));
  for (const [i, word] of state.entries()) result.setInt32(4 * i, word, littleEndian);
  return new Uint8Array(result.buffer);
}

/** RFC 1320. */
export function md4(bytes: Uint8Array): Uint8Array {
  return digest(bytes, INITIAL, true, ([a, b, c, d], word) => {
    for (const [round, [constant, shifts, order]] of MD4_ROUNDS.entries()) {
      for (let i = 0; i < 16; i++) {
        const mixed = round === 0 ? choose(b, c, d) : round === 1 ? majority(b, c, d) : b ^ c ^ d;
        [a, b, c, d] = [d, rotate(a + mixed + word(Number.parseInt(order[i], 16)) + constant, shifts[i % 4]), b, c];
      }
    }
    return [a, b, c, d];
  });
}

/** RFC 1321. */
export function md5(bytes: Uint8Array): Uint8Array {
  return digest(bytes, INITIAL, true, ([a, b, c, d], word) => {
    for (let i = 0; i < 64; i++) {
      const round = i >> 4;
      const mixed = round === 0 ? choose(b, c, d) : round === 1 ? choose(d, b, c) : c ^ (round === 2 ? b ^ d : b | ~d);
      const sum = a + mixed + MD5_SINES[i] + word((MD5_FIRSTS[round] + MD5_STRIDES[round] * i) % 16);
      a = d;
      d = c;
      c = b;
      b = (b + rotate(sum, MD5_SHIFTS[4 * round + (i % 4)])) | 0;
    }
    return [a, b, c, d];
  });
}

/** RFC 3174. */
export function sha1(bytes: Uint8Array): Uint8Array {
  const words = new Int32Array(80);
  return digest(bytes, [...INITIAL, 0xc3d2e1f0], false, ([a, b, c, d, e], word) => {
    for (let i = 0; i < 80; i++) {
      words[i] = i < 16 ? word(i) : rotate(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
      const round = Math.floor(i / 20);
      const mixed = round === 0 ? choose(b, c, d) : round === 2 ? majority(b, c, d) : b ^ c ^ d;
      const sum = (rotate(a, 5) + mixed + e + words[i] + SHA1_CONSTANTS[round]) | 0;
      e = d;
      d = c;
      c = rotate(b, 30);
      b = a;
      a = sum;
    }
    return [a, b, c, d, e];
  });
}
