import { type ByteSource, sourceOfChunks } from '../../xml/byte-source.ts';
import { crc32 } from './crc32.ts';
import { Inflater } from './inflater.ts';
import { PackedInput } from './packed-input.ts';

const DEFLATE = 8;

/** Which optional fields a member's header has (RFC 1952, 2.3.1). */
enum Flag {
  HeaderCheck = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
}

/** Reads the rest of a header, after the two bytes that mark it. */
function skipHeader(input: PackedInput): void {
  if (input.number(1) !== DEFLATE) throw input.damaged('unknown compression method');
  const flags = input.number(1);
  input.number(6);
  if (flags & Flag.Extra) for (let left = input.number(2); left > 0; left--) input.number(1);
  for (const text of [Flag.Name, Flag.Comment]) while (flags & text && input.number(1) !== 0);
  if (flags & Flag.HeaderCheck) input.number(2);
}

/** A file is any number of members. As gzip does, this passes over whatever else follows them, such as padding. */
function* contentOf(input: PackedInput, inflater: Inflater): Generator<Uint8Array, undefined> {
  while (input.byteIfAny() === 0x1f && input.byteIfAny() === 0x8b) {
    skipHeader(input);
    let crc = 0;
    let length = 0;
    for (const bytes of inflater.inflate()) {
      if (bytes.length > 0) crc = crc32(bytes, crc);
      length += bytes.length;
      yield bytes;
    }
    if (input.number(4) !== crc || input.number(4) !== length % 2 ** 32) throw input.damaged('its checksum is wrong');
  }
  inflater.close();
}

/** What a gzip file holds, unpacked as it is read. */
export function gunzipped(source: ByteSource, name: string): ByteSource {
  const input = new PackedInput(source, name);
  const inflater = new Inflater(input);
  const content = contentOf(input, inflater);
  return {
    ...sourceOfChunks(() => content.next().value),
    close() {
      inflater.close();
      source.close?.();
    },
  };
}
