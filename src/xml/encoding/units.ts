import { decodeUtf8, isUtf8 } from '../../bytes/utf8.ts';

/** No encoding has a surrogate on its own, so a decoder gives one in place of bytes that it cannot read. */
export const LONE_SURROGATE = /[\ud800-\udfff]/u;

const OWN_UTF_16 = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'utf-16le' : 'utf-16be';

/** Undefined if the bytes are not valid UTF-8. */
export function textOfUtf8(bytes: Uint8Array): string | undefined {
  return isUtf8(bytes) ? decodeUtf8(bytes) : undefined;
}

/** The string of these UTF-16 units, lone surrogates included. */
export function textOfUnits(units: Uint16Array): string {
  try {
    return new TextDecoder(OWN_UTF_16, { fatal: true, ignoreBOM: true }).decode(units);
  } catch {
    return Array.from(units, (unit) => String.fromCharCode(unit)).join('');
  }
}
