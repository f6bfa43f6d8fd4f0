/** Stands in for src/xml/encoding/code-pages, whose tables a browser has in its `TextDecoder`. */
import type { Encoder } from '../../xml/encoding/encoder.ts';
import type { Codec } from '../../xml/encoding/legacy.ts';
import { webName } from '../../xml/encoding/web-names.ts';

/** A browser encodes only UTF-8, so this decodes every sequence of one or two bytes, and keeps what each gives. */
function bytesByCharacter(name: string): Map<string, number[]> {
  const decoder = new TextDecoder(name);
  const table = new Map<string, number[]>();
  const tried = (...bytes: number[]): boolean => {
    const text = decoder.decode(Uint8Array.from(bytes));
    const isCharacter = [...text].length === 1 && text !== '\ufffd';
    if (isCharacter && !table.has(text)) table.set(text, bytes);
    return isCharacter;
  };
  for (let lead = 0; lead < 0x100; lead++) {
    if (!tried(lead)) for (let trail = 0x40; trail < 0x100; trail++) tried(lead, trail);
  }
  return table;
}

function encoderFor(name: string): Encoder {
  const table = bytesByCharacter(name);
  return {
    unicode: false,
    canEncode: (code) => table.has(String.fromCodePoint(code)),
    encode: (text) => Uint8Array.from([...text].flatMap((character) => table.get(character) ?? [])),
  };
}

export function codecFor(label: string): Codec | undefined {
  const name = webName(label);
  if (!name) return undefined;
  return {
    decoder() {
      const decoder = new TextDecoder(name, { ignoreBOM: true });
      return { decode: (chunk) => decoder.decode(chunk, { stream: chunk.length > 0 }), fault: /\ufffd/ };
    },
    get encoder() {
      return /^(utf|iso-2022)/.test(name) ? undefined : encoderFor(name);
    },
  };
}

export function decodeAsBrowser(bytes: Uint8Array, name: string): string {
  return new TextDecoder(name).decode(bytes);
}
