// The names of the encodings that are built in, and the way to all the others.

import type { Decoder } from './decode.ts';
import type { Encoder } from './encoder.ts';

export const LATIN_1 = /^(iso[-_]?8859[-_]?1(:1987)?|latin-?1|l1|iso-ir-100|ibm819|cp819|csisolatin1)$/i;
export const ASCII = /^((us-?)?ascii|iso646-us|ansi_x3\.4-1968|us|csascii)$/i;
export const UTF_8 = /^utf-?8$/i;
export const UTF_16 = /^(utf-?16([lb]e)?|(iso-10646-)?ucs-?2)$/i;

export interface Codec {
  decoder(): Decoder;
  readonly encoder: Encoder | undefined;
}

/** The codec for any name but those above. Its tables are large, so they are loaded only for such names. */
export function legacyCodec(name: string): Codec | undefined {
  const { codecFor }: typeof import('./code-pages/index.ts') = require('./code-pages/index.ts');
  return codecFor(name);
}
