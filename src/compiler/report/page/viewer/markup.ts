/** A stretch of one line, in one colour. */
export interface Token {
  readonly text: string;
  readonly kind: '' | 'comment' | 'xslt' | 'tag' | 'attribute' | 'value';
  readonly line: number;
}

/** The first and last tokens of an element. */
export interface Extent {
  readonly first: number;
  last: number;
}

export interface Markup {
  readonly tokens: readonly Token[];
  /** By the `line:column` of the start tag. */
  readonly elements: ReadonlyMap<string, Extent>;
}

/** Matches markup that holds no elements (a comment, CDATA, an instruction, a declaration), or else a tag. */
const CONSTRUCT =
  /(<!--.*?-->|<\?.*?\?>|<!(?!\[)(?:[^<>"']|"[^"]*"|'[^']*')*)|<!\[CDATA\[.*?\]\]>|(<\/?[^\s<>/!?]+)((?:[^<>"']|"[^"]*"|'[^']*')*?)(\/?>)/gs;
const XSLT_PREFIX = /xmlns:([^\s=]+)\s*=\s*["']http:\/\/www\.w3\.org\/1999\/XSL\/Transform["']/;

/** Splits a well-formed module into tokens, and finds where each element ends. */
export function scanMarkup(text: string): Markup {
  const prefix = `${XSLT_PREFIX.exec(text)?.[1]}:`;
  const tokens: Token[] = [];
  const elements = new Map<string, Extent>();
  const open: Extent[] = [];
  let [line, column, at] = [1, 1, 0];

  function add(kind: Token['kind'], stretch: string): void {
    for (const [i, part] of stretch.split('\n').entries()) {
      if (i > 0) [line, column] = [line + 1, 1];
      if (part) tokens.push({ text: part, kind, line });
      column += [...part].length;
    }
    at += stretch.length;
  }

  function addTag(start: string, attributes: string, end: string): void {
    const isEndTag = start.startsWith('</');
    if (!isEndTag) {
      const extent = { first: tokens.length, last: tokens.length };
      elements.set(`${line}:${column}`, extent);
      open.push(extent);
    }
    const kind = start.startsWith(prefix, isEndTag ? 2 : 1) ? 'xslt' : 'tag';
    add(kind, start);
    for (const [i, part] of attributes.split(/("[^"]*"|'[^']*')/).entries()) add(i % 2 ? 'value' : 'attribute', part);
    add(kind, end);
    const closed = isEndTag || end === '/>' ? open.pop() : undefined;
    if (closed) closed.last = tokens.length - 1;
  }

  for (const { 0: whole, 1: remark, 2: start, 3: attributes, 4: end, index } of text.matchAll(CONSTRUCT)) {
    add('', text.slice(at, index));
    if (start) addTag(start, attributes, end);
    else add(remark ? 'comment' : '', whole);
  }
  add('', text.slice(at));
  return { tokens, elements };
}
