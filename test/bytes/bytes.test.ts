import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareBytes } from '../../src/bytes/arrays.ts';
import { fromBase64, fromHex, percentDecode, percentEncode, toBase64, toHex } from '../../src/bytes/digits.ts';
import { decodeUtf8, encodeUtf8, isUtf8, writeUtf8 } from '../../src/bytes/utf8.ts';
import { md5, sha1 } from '../../src/functions/extensions/exslt/digests.ts';

const bytes = fc.uint8Array({ maxLength: 200, size: 'max' });
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1 });

test('the standard primitives agree with those of Node', () => {
  holds(fc.string({ unit: 'binary', maxLength: 30 }), bytes, bytes, (text, a, b) => {
    const marked = `\ufeff${text}`;
    expect([...encodeUtf8(text)]).toEqual([...Buffer.from(text)]);
    const room = new Uint8Array(200);
    expect(decodeUtf8(room, 3, writeUtf8(marked, room, 3))).toBe(marked);
    expect(decodeUtf8(a)).toBe(Buffer.from(a).toString());
    expect(isUtf8(a)).toBe(Buffer.from(Buffer.from(a).toString()).equals(a));
    expect(Math.sign(compareBytes(a, b))).toBe(Buffer.compare(a, b));
  });
});

test('bytes go to digits and back', () => {
  holds(bytes, (data) => {
    expect(toHex(data)).toBe(Buffer.from(data).toString('hex').toUpperCase());
    expect(toBase64(data)).toBe(Buffer.from(data).toString('base64'));
    expect(fromHex(toHex(data).toLowerCase())).toEqual(data);
    expect(fromBase64(toBase64(data))).toEqual(data);
  });
  expect(percentEncode('a é', /[^a-z]/g)).toBe('a%20%C3%A9');
  expect(percentDecode('a%20%c3%A9%ff%')).toBe('a é\ufffd%');
});

test.each(Object.entries({ md5, sha1 }))('%s agrees with OpenSSL', (name, digest) => {
  holds(bytes, (data) => {
    expect(toHex(digest(data)).toLowerCase()).toBe(createHash(name).update(data).digest('hex'));
  });
});
