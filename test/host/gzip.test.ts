import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { portableCrc32 } from '../../src/host/gzip/crc32.ts';
import { unpacked } from '../../src/host/gzip.ts';
import { readAll, sourceOfBytes, sourceOfChunks } from '../../src/xml/byte-source.ts';
import { errorOf } from '../xml/events.ts';

const LONG = Array.from({ length: 150_000 }, (_, i) => (i * 7919) % 100_003).join(' ');
const PACKED = gzipSync(LONG);
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

function pipeOf(bytes, size) {
  let at = -size;
  return sourceOfChunks(() => {
    at += size;
    return at < bytes.length ? bytes.subarray(at, at + size) : undefined;
  });
}

const textOf = (source) => Buffer.from(readAll(unpacked(source, 'x.gz'))).toString();

describe.each([
  ['a file', sourceOfBytes],
  ['a pipe', (bytes) => pipeOf(bytes, 50_000)],
])('from %s', (_, sourceOf) => {
  it('joins members, long, short and empty', () => {
    const bytes = joined(gzipSync('a'), PACKED, gzipSync(''), PACKED, gzipSync('z'));
    expect(textOf(sourceOf(bytes)) === `a${LONG}${LONG}z`).toBe(true);
  });

  it.each(['\n', '\0\0\0\0', 'signature', '\x1f'])('passes over %j at the end', (rest) => {
    expect(textOf(sourceOf(joined(gzipSync('short'), rest)))).toBe('short');
    expect(textOf(sourceOf(joined(PACKED, rest))) === LONG).toBe(true);
  });

  it.each([
    ['in the header', PACKED.subarray(0, 5), /cut short/],
    ['in the data', PACKED.subarray(0, 100_000), /cut short/],
    ['before the checksum', PACKED.subarray(0, -8), /cut short/],
    ['in the length', PACKED.subarray(0, -1), /cut short/],
    ['with a wrong checksum', joined(PACKED.subarray(0, -8), 'oops', PACKED.subarray(-4)), /checksum/],
    ['with a bad block', joined(PACKED.subarray(0, 10), [7, 7, 7]), /invalid block type/],
  ])('refuses data that ends %s', (_, bytes, message) => {
    expect(errorOf(() => textOf(sourceOf(bytes))).message).toMatch(message);
  });
});

it('reads every optional field of a header, a byte at a time', () => {
  const header = joined([0x1f, 0x8b, 8, 30, 0, 0, 0, 0, 0, 3], '\x02\0ab', 'name\0', 'comment\0', 'cc');
  expect(textOf(pipeOf(joined(header, gzipSync('text').subarray(10), gzipSync('!')), 1))).toBe('text!');
});

it('computes the checksum where Node cannot', () => {
  expect(portableCrc32(Buffer.from('6789'), portableCrc32(Buffer.from('12345'), 0))).toBe(0xcbf43926);
});

it('stays at its end', () => {
  const source = unpacked(sourceOfBytes(PACKED), 'x.gz');
  const bytes = new Uint8Array(1 << 16);
  while (source.read(bytes, 0, bytes.length) > 0);
  expect(source.read(bytes, 0, bytes.length)).toBe(0);
});
