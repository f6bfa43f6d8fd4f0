import { type ByteSource, peek } from '../xml/byte-source.ts';

function sniffed(source: ByteSource, name: string): ByteSource {
  const [head, whole] = peek(source, ({ length }) => length >= 2);
  if (head[0] !== 0x1f || head[1] !== 0x8b) return whole;
  const { gunzipped }: typeof import('./gzip/members.ts') = require('./gzip/members.ts');
  return gunzipped(whole, name);
}

/** Unpacks a source as it is read, if it begins as gzip does. A pipe is not touched before the first read. */
export function unpacked(source: ByteSource, name: string): ByteSource {
  if (source.size !== undefined) return sniffed(source, name);
  let actual: ByteSource | undefined;
  return {
    read(into, offset, length) {
      actual ??= sniffed(source, name);
      return actual.read(into, offset, length);
    },
    close: () => (actual ?? source).close?.(),
  };
}
