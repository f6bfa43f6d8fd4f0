import type { Codec } from '../xml/encoding/legacy.ts';
import { textOfUnits } from '../xml/encoding/units.ts';

/** An encoding with no state: its characters, and in the same order their bytes in hexadecimal, with spaces between. */
export type EncodingTable = readonly [characters: string, sequences: string];

const REPLACEMENT = '\ufffd';

function codecOf([characters, sequences]: EncodingTable): Codec {
  const pairs = sequences.split(' ').map((hex, i): [string, string] => {
    const bytes = (hex.match(/../g) as string[]).map((pair) => Number.parseInt(pair, 16));
    return [characters[i], String.fromCharCode(...bytes)];
  });
  const bytesOf = new Map(pairs);
  const characterOf = new Map(pairs.reverse().map(([character, bytes]) => [bytes, character]));
  const longest = pairs.reduce((most, [, bytes]) => Math.max(most, bytes.length), 0);
  const encode = (text: string): Uint8Array =>
    Uint8Array.from(
      text.replace(/./gs, (character) => bytesOf.get(character) as string),
      (byte) => byte.charCodeAt(0),
    );
  return {
    encoder: { unicode: false, canEncode: (code) => bytesOf.has(String.fromCodePoint(code)), encode },
    decoder() {
      let pending = '';
      const take = (byte: string): string => {
        const bytes = pending + byte;
        const character = characterOf.get(bytes) ?? (bytes.length < longest ? '' : REPLACEMENT);
        pending = character ? '' : bytes;
        return character;
      };
      const decode = (chunk: Uint8Array): string =>
        chunk.length === 0 ? pending && REPLACEMENT : textOfUnits(new Uint16Array(chunk)).replace(/./gs, take);
      return { decode, fault: /\ufffd/ };
    },
  };
}

/** Takes the place of `legacyCodec`, and knows the encodings whose tables are given, by their names in lower case. */
export function tableCodecs(
  tables: readonly (readonly [string, EncodingTable])[],
): (name: string) => Codec | undefined {
  const codecs = new Map(tables.map(([name, table]) => [name, codecOf(table)]));
  return (name) => codecs.get(name.toLowerCase());
}
