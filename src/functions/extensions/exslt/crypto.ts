import { define, type Topic } from '../../definition.ts';

const RC4_KEY_BYTES = 128;
/** For each round of MD4: its constant, its shifts, and the order in which it takes the words of a block. */
const MD4_ROUNDS = [
  [0, [3, 7, 11, 19], '0123456789abcdef'],
  [0x5a827999, [3, 5, 9, 13], '048c159d26ae37bf'],
  [0x6ed9eba1, [3, 9, 11, 15], '084c2a6e195d3b7f'],
] as const;

/** RFC 1320. Node's OpenSSL no longer offers this digest, nor RC4. */
function md4(text: string): string {
  const length = Buffer.byteLength(text);
  const message = Buffer.alloc(((length + 72) >> 6) << 6);
  message[message.write(text)] = 0x80;
  message.writeBigUInt64LE(BigInt(length) * 8n, message.length - 8);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let block = 0; block < message.length; block += 64) {
    let [a, b, c, d] = state;
    MD4_ROUNDS.forEach(([constant, shifts, order], round) => {
      for (let i = 0; i < 16; i++) {
        const mixed = round === 0 ? (b & c) | (~b & d) : round === 1 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
        const sum = (a + mixed + message.readInt32LE(block + 4 * Number.parseInt(order[i], 16)) + constant) | 0;
        [a, b, c, d] = [d, (sum << shifts[i % 4]) | (sum >>> (32 - shifts[i % 4])), b, c];
      }
    });
    state = [state[0] + a, state[1] + b, state[2] + c, state[3] + d].map((word) => word | 0);
  }
  const digest = Buffer.alloc(16);
  for (const [i, word] of state.entries()) digest.writeInt32LE(word, 4 * i);
  return digest.toString('hex');
}

function digest(algorithm: string, text: string): string {
  if (algorithm === 'md4') return md4(text);
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  return createHash(algorithm).update(text).digest('hex');
}

/** libexslt pads the key with zeros. */
function rc4(keyText: string, data: Buffer): Buffer {
  const key = Buffer.alloc(RC4_KEY_BYTES);
  if (key.write(keyText) === 0) return Buffer.alloc(0);
  const box = Uint8Array.from({ length: 256 }, (_, i) => i);
  for (let i = 0, j = 0; i < 256; i++) {
    j = (j + box[i] + key[i % RC4_KEY_BYTES]) & 255;
    [box[i], box[j]] = [box[j], box[i]];
  }
  for (let n = 0, j = 0; n < data.length; n++) {
    const i = (n + 1) & 255;
    j = (j + box[i]) & 255;
    [box[i], box[j]] = [box[j], box[i]];
    data[n] ^= box[(box[i] + box[j]) & 255];
  }
  return data;
}

export const cryptoFunctions: Topic = () => [
  ...['md4', 'md5', 'sha1'].map((algorithm) =>
    define(`crypto:${algorithm}($text as xs:string?) as xs:string`, (text: string | null) =>
      text ? digest(algorithm, text) : '',
    ),
  ),
  define('crypto:rc4_encrypt($key as xs:string, $text as xs:string) as xs:string', (key: string, text: string) =>
    rc4(key, Buffer.from(text)).toString('hex'),
  ),
  define('crypto:rc4_decrypt($key as xs:string, $hex as xs:string) as xs:string', (key: string, hex: string) =>
    rc4(key, Buffer.from(hex, 'hex')).toString(),
  ),
];
