import { decodeText } from '../encoding/decode.ts';
import { detectByteOrderMark } from '../encoding/detect.ts';
import { legacyCodec } from '../encoding/legacy.ts';
import { textOfUtf8 } from '../encoding/units.ts';
import { webName } from '../encoding/web-names.ts';

/** The value of an element's attribute, by its name. */
type AttributeOf = (name: string) => string | undefined;

export interface HtmlParser<Page> {
  parse(text: string): Page;
  /** The page's `meta` elements, in order. */
  metasOf(page: Page): Iterable<AttributeOf>;
}

function decoded(bytes: Uint8Array, name: string): string {
  if (name.startsWith('utf-')) return new TextDecoder(name).decode(bytes);
  const pages: typeof import('../encoding/code-pages/index.ts') = require('../encoding/code-pages/index.ts');
  return pages.decodeAsBrowser(bytes, name);
}

/** The encoding that a page declares. UTF-16 is taken as UTF-8, since the declaration could be read as ASCII. */
function declaredName(label: string | undefined): string | undefined {
  if (label?.toLowerCase() === 'x-user-defined') return 'windows-1252';
  return label && webName(label)?.replace(/^utf-16.*/, 'utf-8');
}

function encodingOfMeta(attribute: AttributeOf): string | undefined {
  const content = attribute('http-equiv')?.toLowerCase() === 'content-type' ? attribute('content') : undefined;
  const [, , quoted, bare] = /charset\s*=\s*(?:(["'])(.*?)\1|([^\s;]+))/i.exec(content ?? '') ?? [];
  return declaredName(attribute('charset')) || declaredName(quoted ?? bare);
}

/** What the first `meta` element that names a known encoding says. */
function encodingIn(metas: Iterable<AttributeOf>): string | undefined {
  for (const meta of metas) {
    const name = encodingOfMeta(meta);
    if (name) return name;
  }
  return undefined;
}

/** The encoding to try first, from the first kilobyte, for bytes that are not UTF-8. */
function sniffed(bytes: Uint8Array): string {
  const sniff: typeof import('html-encoding-sniffer') = require('html-encoding-sniffer');
  return declaredName(sniff(bytes)) ?? 'windows-1252';
}

/** HTML, 13.2.3.4: the page is parsed by a guess, and once more if a `meta` element shows that to be wrong. */
function parseByMeta<Page>(bytes: Uint8Array, { parse, metasOf }: HtmlParser<Page>): Page {
  const utf8 = textOfUtf8(bytes);
  const guess = utf8 === undefined ? sniffed(bytes) : 'utf-8';
  const text = utf8 ?? decoded(bytes, guess);
  const document = parse(text);
  const inXmlDeclaration = /^<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)/.exec(text)?.[1];
  const name = encodingIn(metasOf(document)) ?? (declaredName(inXmlDeclaration) || guess);
  const right = name === guess ? text : decoded(bytes, name);
  return right === text ? document : parse(right);
}

/**
 * Parses a page in the encoding that a browser finds (HTML, 13.2.3): by the byte order mark, the transport, a `meta`
 * element, or last a guess. `external` may also be the user's choice, of an encoding that the web does not have.
 */
export function parseInItsEncoding<Page>(
  bytes: Uint8Array,
  uri: string,
  external: string | undefined,
  parser: HtmlParser<Page>,
): Page {
  const mark = detectByteOrderMark(bytes).encoding;
  const label = mark ?? external;
  if (label === undefined) return parseByMeta(bytes, parser);
  const name = webName(label);
  if (name) return parser.parse(decoded(bytes, name));
  const isServersMistake = !mark && /^https?:/i.test(uri) && (/^(utf|ucs)/i.test(label) || !legacyCodec(label));
  return isServersMistake ? parseByMeta(bytes, parser) : parser.parse(decodeText(bytes, label));
}
