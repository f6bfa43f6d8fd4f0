import { fail, XsltError } from '../../diagnostics/error.ts';
import { type Span, within } from '../../diagnostics/span.ts';
import { isSpace, NAME_PART, NAME_START } from '../../xml/characters.ts';

export interface Token {
  /** A `name` is any EQName; a `wildcard` is `p:*`, `Q{uri}*` or `*:local`. A lone `*` is a symbol. */
  readonly type: 'name' | 'wildcard' | 'string' | 'integer' | 'decimal' | 'double' | 'symbol' | 'end';
  /** For a string, its value. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const ASCII_NCNAME = /[A-Za-z_][\w.-]*/y;
/** A name with any Unicode characters. It is slow to compile, so it is used only where `ASCII_NCNAME` falls short. */
const NCNAME = new RegExp(`[${NAME_START}][${NAME_PART}]*`, 'uy');
const BRACED_URI = /Q\{[^{}]*\}/y;
const SHORT_SYMBOLS = '-+*=<>!|/()[]{},@$?#:.';
const LONG_SYMBOLS = new Set(['::', ':=', '..', '//', '!=', '<=', '>=', '<<', '>>', '||', '=>']);

/** The error for syntax that came after XPath 1.0. */
export function laterSyntax(what: string, span: Span): XsltError {
  const error = new XsltError('XPST0003', `${what} is not part of XPath 1.0`, span);
  return error.note('raise the stylesheet\'s version to "3.0", or pass --xslt-version 3.0');
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Reads tokens on demand, so that an expression can end in the middle of a value template. */
export class Lexer {
  token: Token;
  /** Where the last consumed token ended. */
  consumed: number;
  private next: Token | undefined = undefined;

  constructor(
    readonly text: string,
    readonly span: Span,
    start: number,
    /** XPath 1.0 has neither comments nor doubled quotes, and lets a name follow a number directly. */
    private readonly version1: boolean,
  ) {
    this.consumed = start;
    this.token = this.read(start);
  }

  advance(): Token {
    const { token } = this;
    this.consumed = token.end;
    this.token = this.next ?? this.read(token.end);
    this.next = undefined;
    return token;
  }

  /** The token after the current one. */
  peek(): Token {
    this.next ??= this.read(this.token.end);
    return this.next;
  }

  /** Ends the current token before its colon, where the grammar allows no prefix: the key in `map{$m?a:b}`. */
  dropAfterColon(): void {
    const { type, text, start } = this.token;
    const colon = type === 'name' || type === 'wildcard' ? text.indexOf(':') : -1;
    if (colon < 0 || text.startsWith('Q{')) return;
    this.token = this.slice(text[0] === '*' ? 'symbol' : 'name', start, start + colon);
    this.next = undefined;
  }

  /** Ends the current token after the operator that it begins with, as in `mod2`. */
  dropAfterOperator(): void {
    const { type, text, start } = this.token;
    const operator = type === 'name' ? /^(and|or|div|mod)(?=.)/.exec(text)?.[0] : undefined;
    if (!operator) return;
    this.token = this.slice('name', start, start + operator.length);
    this.next = undefined;
  }

  /** Whether the current token is this symbol or keyword. */
  at(text: string): boolean {
    return this.token.text === text && this.token.type !== 'string';
  }

  followedBy(text: string): boolean {
    const next = this.peek();
    return next.text === text && next.type !== 'string';
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.advance();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  /** A comma-separated list, up to and including `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.accept(close)) return items;
    do items.push(item());
    while (this.accept(','));
    this.expect(close);
    return items;
  }

  /** The span from an offset to the end of the last consumed token. */
  spanFrom(start: number): Span {
    return within(this.span, start, this.consumed);
  }

  spanOf({ start, end }: Pick<Token, 'start' | 'end'>): Span {
    return within(this.span, start, end);
  }

  unexpected(expected: string): never {
    const { token } = this;
    const found = token.type === 'end' ? 'the expression ends' : `found "${this.text.slice(token.start, token.end)}"`;
    return fail('XPST0003', `expected ${expected}, but ${found}`, this.spanOf(token));
  }

  private read(from: number): Token {
    const { text } = this;
    const start = this.skipSpace(from);
    if (start >= text.length) return { type: 'end', text: '', start, end: start };
    const lead = text[start];
    if (lead === '"' || lead === "'") return this.string(start, lead);
    const code = text.charCodeAt(start);
    if (isDigit(code === 0x2e ? text.charCodeAt(start + 1) : code)) return this.number(start);
    if ((code >= 0x61 && code <= 0x7a) || !SHORT_SYMBOLS.includes(lead)) return this.name(start);
    const pair = text.slice(start, start + 2);
    const localEnd = pair === '*:' ? this.ncnameEnd(start + 2) : 0;
    if (localEnd > start + 2) return this.slice('wildcard', start, localEnd);
    const symbol = LONG_SYMBOLS.has(pair) ? pair : lead;
    return { type: 'symbol', text: symbol, start, end: start + symbol.length };
  }

  private slice(type: Token['type'], start: number, end: number): Token {
    return { type, text: this.text.slice(start, end), start, end };
  }

  /** Where a match ends, which is `start` if there is none. */
  private matchEnd(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  private ncnameEnd(start: number): number {
    const end = this.matchEnd(ASCII_NCNAME, start);
    return end < this.text.length && this.text.charCodeAt(end) > 0x7f ? this.matchEnd(NCNAME, start) : end;
  }

  private name(start: number): Token {
    const { text } = this;
    const end = this.ncnameEnd(start);
    if (end === start)
      this.fail(`"${String.fromCodePoint(text.codePointAt(start) as number)}" has no meaning here`, start);
    const next = text.charAt(end);
    const local = next === ':' ? end + 1 : next === '{' ? this.matchEnd(BRACED_URI, start) : start;
    if (local === start) return this.slice('name', start, end);
    if (text[local] === '*') return this.slice('wildcard', start, local + 1);
    const localEnd = this.ncnameEnd(local);
    return this.slice('name', start, localEnd > local ? localEnd : end);
  }

  private number(start: number): Token {
    const end = this.matchEnd(NUMBER, start);
    if (!this.version1 && this.ncnameEnd(end) > end) this.fail('a number needs a space after it', end);
    const text = this.text.slice(start, end);
    return { type: /e/i.test(text) ? 'double' : text.includes('.') ? 'decimal' : 'integer', text, start, end };
  }

  private string(start: number, quote: string): Token {
    const { text } = this;
    let close = text.indexOf(quote, start + 1);
    let value = text.slice(start + 1, close);
    while (close >= 0 && text.charAt(close + 1) === quote) {
      if (this.version1) throw laterSyntax('a doubled quote in a string', within(this.span, close, close + 2));
      const from = close + 1;
      close = text.indexOf(quote, from + 1);
      value += text.slice(from, close);
    }
    if (close < 0) this.fail('this string has no closing quote', start);
    return { type: 'string', text: value, start, end: close + 1 };
  }

  private skipSpace(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 0x28 && text.charAt(at + 1) === ':') at = this.commentEnd(at);
      else if (code <= 0x20 && isSpace(code)) at++;
      else break;
    }
    return at;
  }

  private commentEnd(start: number): number {
    const { text } = this;
    if (this.version1) throw laterSyntax('a comment', within(this.span, start, start + 2));
    let at = start + 2;
    for (let depth = 1; depth > 0; ) {
      if (at >= text.length) this.fail('this comment is not closed', start);
      const change = text.startsWith('(:', at) ? 1 : text.startsWith(':)', at) ? -1 : 0;
      depth += change;
      at += change === 0 ? 1 : 2;
    }
    return at;
  }

  private fail(message: string, at: number): never {
    return fail('XPST0003', message, within(this.span, at, at + 1));
  }
}
