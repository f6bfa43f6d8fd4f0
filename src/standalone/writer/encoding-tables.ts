import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import { ASCII, LATIN_1, legacyCodec, UTF_8, UTF_16 } from '../../xml/encoding/legacy.ts';
import type { EncodingTable } from '../table-codecs.ts';

const BUILT_IN = [UTF_8, UTF_16, LATIN_1, ASCII];

function hexadecimal(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/**
 * An encoding's table. Undefined if it needs none, or if it is unknown, which the module then reports as the command
 * would.
 */
function tableOf(name: string): EncodingTable | undefined {
  const encoder = BUILT_IN.some((pattern) => pattern.test(name)) ? undefined : legacyCodec(name)?.encoder;
  if (!encoder) return undefined;
  const codes = Array.from({ length: 0x10000 }, (_, code) => code).filter((code) => code < 0xd800 || code > 0xdfff);
  const characters = codes.filter((code) => encoder.canEncode(code)).map((code) => String.fromCharCode(code));
  const sequences = characters.map((character) => hexadecimal(encoder.encode(character)));
  const hasState = sequences.join('') !== hexadecimal(encoder.encode(characters.join('')));
  if (encoder.unicode || hasState) {
    fail(Code.NotInModule, `a compiled module cannot hold the encoding ${name}: use UTF-8`);
  }
  return [characters.join(''), sequences.join(' ')];
}

/** The tables of those encodings that a module does not know anyway, by their names in lower case. */
export function encodingTables(names: readonly (string | undefined)[]): [string, EncodingTable][] {
  return [...new Set(names.map((name) => name?.toLowerCase() ?? 'utf-8'))].flatMap((name) => {
    const table = tableOf(name);
    return table ? [[name, table]] : [];
  });
}
