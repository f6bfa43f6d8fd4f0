import { percentEncode } from '../../../bytes/digits.ts';
import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { XNode } from '../../../tree/node.ts';
import { effectiveBoolean } from '../../../xdm/boolean.ts';
import { type Item, type Sequence, toArray } from '../../../xdm/sequence.ts';
import { NamespaceScope } from '../../../xml/namespaces.ts';
import { define, type Topic } from '../../definition.ts';
import { textNode } from './common.ts';

/** The longest result of `str:padding`, as in libexslt. */
const MOST_PADDING = 100_000;
const MAKES_TOKENS = { contextual: true, creates: true, ordered: true };

function tokenElements({ run }: Context, { baseUri }: StaticSite, texts: readonly string[]): XNode[] {
  const name = run.forest.names.intern('', '', 'token');
  const capture = run.captures.document({ baseUri });
  for (const text of texts) {
    if (text === '') continue;
    capture.startElement(name, NamespaceScope.INITIAL);
    capture.text(text);
    capture.endElement();
  }
  return capture.close().children();
}

function tokenize(context: Context, site: StaticSite, text: string | null, delimiters: string): XNode[] {
  const tokens = [''];
  for (const character of text ?? '') {
    if (delimiters === '') tokens.push(character);
    else if (delimiters.includes(character)) tokens.push('');
    else tokens[tokens.length - 1] += character;
  }
  return tokenElements(context, site, tokens);
}

/** libexslt finds the separator whatever the case of its ASCII letters. */
function split(context: Context, site: StaticSite, given: string | null, separator: string): XNode[] {
  const text = given ?? '';
  if (separator === '') return tokenElements(context, site, [...text]);
  const fold = (each: string): string => each.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  let start = 0;
  const tokens = fold(text)
    .split(fold(separator))
    .map(({ length }) => {
      const token = text.slice(start, start + length);
      start += length + separator.length;
      return token;
    });
  return tokenElements(context, site, tokens);
}

/**
 * Replaces in one pass, preferring the longest search string at each place. An empty one matches between characters.
 */
function replaceAll(text: string, pairs: readonly (readonly string[])[]): string {
  const between = pairs.find(([sought]) => sought === '')?.[1];
  const unmatched = (from: number, to?: number): string =>
    between ? [...text.slice(from, to)].join(between) : text.slice(from, to);
  // Each candidate holds the index of its next occurrence, and is searched for again only once that has been passed.
  const candidates = pairs
    .map(([sought, replacement]) => ({ sought, replacement, at: text.indexOf(sought) }))
    .filter(({ sought, at }) => sought !== '' && at >= 0)
    .sort((a, b) => b.sought.length - a.sought.length);
  let result = '';
  for (let done = 0; ; ) {
    let next: (typeof candidates)[number] | undefined;
    for (const each of candidates) {
      if (each.at >= 0 && each.at < done) each.at = text.indexOf(each.sought, done);
      if (each.at >= 0 && (!next || each.at < next.at)) next = each;
    }
    if (!next) return result + unmatched(done);
    result += unmatched(done, next.at) + next.replacement;
    done = next.at + next.sought.length;
  }
}

function replace({ run }: Context, site: StaticSite, given: string | null, search: Sequence, by: Sequence): Item {
  const text = given ?? '';
  const replacements = toArray(by).map((item) => run.conversions.string(item));
  const pairs = toArray(search).map((item, i) => [run.conversions.string(item), replacements[i] ?? '']);
  return textNode(run, site.baseUri, replaceAll(text, pairs));
}

function padding(length: number, pattern: string): string {
  const characters = [...(pattern || ' ')];
  const count = length > 0 ? Math.trunc(Math.min(length, MOST_PADDING)) : 0;
  const whole = characters.join('').repeat(Math.floor(count / characters.length));
  return whole + characters.slice(0, count % characters.length).join('');
}

function align(given: string | null, background: string | null, alignment: string): string {
  const [text, pad] = [[...(given ?? '')], [...(background ?? '')]];
  const room = pad.length - text.length;
  if (room <= 0) return text.slice(0, pad.length).join('');
  const start = alignment === 'right' ? room : alignment === 'center' ? Math.floor(room / 2) : 0;
  return pad
    .slice(0, start)
    .concat(text, pad.slice(start + text.length))
    .join('');
}

function encodeUri(text: string | null, escapesReserved: boolean, encoding: string): string {
  const escaped = escapesReserved ? /[^\w\-.!~*'()@]+/g : /[^\w\-.!~*'();/?:@&=+$,[\]]+/g;
  return encoding === 'UTF-8' ? percentEncode(text ?? '', escaped) : '';
}

function decodeUri(text: string | null, encoding: string): string {
  try {
    const decoded = (text ?? '').replace(/(%[0-9a-f]{2})+/gi, (escapes) => decodeURIComponent(escapes));
    return encoding === 'UTF-8' ? decoded.split('\0')[0] : '';
  } catch {
    // The escapes are not UTF-8.
    return '';
  }
}

export const stringFunctions: Topic = () => [
  define(
    'str:tokenize($text as xs:string?, $delimiters as xs:string := " \t\r\n") as element()*',
    tokenize,
    MAKES_TOKENS,
  ),
  define('str:split($text as xs:string?, $separator as xs:string := " ") as element()*', split, MAKES_TOKENS),
  define('str:replace($text as xs:string?, $search as item()*, $replace as item()*) as text()', replace, {
    creates: true,
    contextual: true,
    sight: 'subtree',
  }),
  define('str:padding($length as xs:double, $pattern as xs:string := " ") as xs:string', padding),
  define('str:align($text as xs:string?, $padding as xs:string?, $alignment as xs:string := "") as xs:string', align),
  define(
    'str:concat($nodes as node()*) as xs:string',
    (nodes: readonly XNode[]) => nodes.map((node) => node.stringValue).join(''),
    { sight: 'subtree' },
  ),
  define(
    'str:encode-uri($text as xs:string?, $reserved as item()*, $encoding as xs:string := "UTF-8") as xs:string',
    (text: string | null, reserved: Sequence, encoding: string) =>
      encodeUri(text, effectiveBoolean(reserved), encoding),
    { sight: 'subtree' },
  ),
  define('str:decode-uri($text as xs:string?, $encoding as xs:string := "UTF-8") as xs:string', decodeUri),
];
