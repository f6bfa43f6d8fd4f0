import { decoderFor } from '../decode.ts';
import { encoderFor, unicodeEncoder } from '../encoder.ts';
import { type Codec, UTF_16 } from '../legacy.ts';
import { LONE_SURROGATE } from '../units.ts';
import { webName } from '../web-names.ts';
import { CodePage, type Table } from './code-page.ts';
import { CORRECTIONS } from './corrections.ts';
import { iso2022jp } from './iso-2022-jp.ts';

/** The one use of iconv-lite, which needs Node's `Buffer`. */
const iconv: typeof import('iconv-lite') = require('iconv-lite');

/** Names that iconv-lite accepts but we refuse: they are not text encodings, or mean another table everywhere else. */
const REFUSED = /^(base64|hex|binary|turkish8)$/;

const codecs = new Map<string, Codec | undefined>();

function tableOf(name: string): Table {
  return {
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
}

function codePage(key: string): CodePage | undefined {
  const corrections = CORRECTIONS.find(({ names }) => names.split(' ').includes(key));
  const table = corrections?.table ?? corrections?.names.split(' ')[0] ?? key;
  return iconv.encodingExists(table) ? new CodePage(tableOf(table), corrections) : undefined;
}

function unicodeForm(name: string): Codec {
  return {
    decoder() {
      const decoder = iconv.getDecoder(name, { stripBOM: false });
      const decode = (chunk: Uint8Array): string =>
        (chunk.length > 0 ? decoder.write(chunk as never) : decoder.end()) ?? '';
      return { decode, fault: LONE_SURROGATE };
    },
    encoder: unicodeEncoder(tableOf(name).encode),
  };
}

function newCodec(name: string): Codec | undefined {
  const key = name.toLowerCase().replace(/:\d{4}$|[^0-9a-z]/g, '');
  if (REFUSED.test(key) || !/^[A-Za-z][\w.:-]*$/.test(name)) return undefined;
  if (UTF_16.test(key)) return { decoder: () => decoderFor(key), encoder: encoderFor(key) };
  if (/^(cs)?iso2022jp$/.test(key)) return iso2022jp(codePage('eucjp') as CodePage);
  const isUnicode = /^(utf|ucs|cesu|unicode11)/.test(key) && iconv.encodingExists(key);
  const codec = isUnicode ? unicodeForm(key === 'ucs4' ? 'ucs4be' : key) : codePage(key);
  const alias = codec ? undefined : webName(name);
  // An alias such as `unicode` can be read but not written: the result would lack the byte order mark that identifies
  // it.
  if (alias && UTF_16.test(alias)) return { decoder: () => decoderFor(alias), encoder: undefined };
  return alias && alias !== name ? codecFor(alias) : codec;
}

export function codecFor(name: string): Codec | undefined {
  if (!codecs.has(name)) codecs.set(name, newCodec(name));
  return codecs.get(name);
}

/** Decodes as a browser does, by the name that `webName` gives. A byte that the encoding lacks becomes U+FFFD. */
export function decodeAsBrowser(bytes: Uint8Array, name: string): string {
  if (!iconv.encodingExists(name)) return new TextDecoder(name).decode(bytes);
  const text = tableOf(name === 'gbk' ? 'gb18030' : name).decode(bytes);
  // The web fills the gaps from 80 to 9F in the code pages of Windows with control characters.
  const filled = (gap: string, at: number): string => (bytes[at] < 0xa0 ? String.fromCharCode(bytes[at]) : gap);
  return name.startsWith('windows-') ? text.replaceAll('\ufffd', filled) : text;
}
