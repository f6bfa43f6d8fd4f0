import { fromHex, toHex } from '../../../bytes/digits.ts';
import { decodeUtf8, encodeUtf8 } from '../../../bytes/utf8.ts';
import { define, type Topic } from '../../definition.ts';
import { md4, md5, sha1 } from './digests.ts';

const RC4_KEY_BYTES = 128;

/** libexslt pads the key with zeros. */
function rc4(keyText: string, data: Uint8Array): Uint8Array {
  const key = new Uint8Array(RC4_KEY_BYTES);
  if (new TextEncoder().encodeInto(keyText, key).written === 0) return new Uint8Array(0);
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
  ...Object.entries({ md4, md5, sha1 }).map(([algorithm, digest]) =>
    define(`crypto:${algorithm}($text as xs:string?) as xs:string`, (text: string | null) =>
      text ? toHex(digest(encodeUtf8(text))).toLowerCase() : '',
    ),
  ),
  define('crypto:rc4_encrypt($key as xs:string, $text as xs:string) as xs:string', (key: string, text: string) =>
    toHex(rc4(key, encodeUtf8(text))).toLowerCase(),
  ),
  define('crypto:rc4_decrypt($key as xs:string, $hex as xs:string) as xs:string', (key: string, hex: string) =>
    decodeUtf8(rc4(key, fromHex(hex))),
  ),
];
