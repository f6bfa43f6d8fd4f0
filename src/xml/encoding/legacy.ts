type Iconv = typeof import('iconv-lite');

export const LATIN_1 = /^(iso[-_]?8859[-_]?1(:1987)?|latin-?1|l1|iso-ir-100|ibm819|cp819|csisolatin1)$/i;
export const ASCII = /^((us-?)?ascii|iso646-us|ansi_x3\.4-1968|us|csascii)$/i;
export const UTF_8 = /^utf-?8$/i;
export const UTF_16 = /^(utf-?16([lb]e)?|(iso-10646-)?ucs-?2)$/i;

/** iconv-lite, if it has tables for the encoding. It is large, so it is loaded only for such names. */
export function legacyCodec(name: string): Iconv | undefined {
  if (/^(base64|hex|binary)$/i.test(name) || !/^[A-Za-z][\w.:-]*$/.test(name)) return undefined;
  const iconv: Iconv = require('iconv-lite');
  return iconv.encodingExists(name) ? iconv : undefined;
}
