import { fail } from '../diagnostics/error.ts';
import { type Span, within } from '../diagnostics/span.ts';
import { isSpace, NAME_PART, NAME_START } from '../xml/characters.ts';

export interface Token {
  /** A `name` is any EQName; a `wildcard` is `p:*`, `Q{uri}*` or `*:local`. A lone `*` is a symbol. */
  readonly type: 'name' | 'wildcard' | 'string' | 'integer' | 'decimal' | 'double' | 'symbol' | 'end';
  /** For a string, its value. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

function namePattern(ncname: string, flags: string): RegExp {
  return new RegExp(`Q\\{[^{}]*\\}(?:${ncname}|\\*)|${ncname}(?::(?:${ncname}|\\*))?|\\*:${ncname}`, flags);
}

/** The Unicode pattern is slow to compile, and most stylesheets never need it. */
const ASCII_NAME = namePattern('[A-Za-z_][\\w.-]*', 'y');
const ANY_NAME = namePattern(`[${NAME_START}][${NAME_PART}]*`, 'uy');
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /::|:=|\.\.|\/\/|!=|<=|>=|<<|>>|\|\||=>|[-+*=<>!|/()[\]{},@$?#:.]/y;

/** Reads tokens on demand, so that an expression can end in the middle of a value template. */
export class Lexer {
  token: Token;
  /** Where the last consumed token ended. */
  consumed: number;
  readonly #name: RegExp;

  constructor(
    readonly text: string,
    readonly span: Span,
    start: number,
    /** XPath 1.0 has neither comments nor doubled quotes, and lets a name follow a number directly. */
    private readonly version1: boolean,
  ) {
    this.#name = /[^\t-~]/.test(text) ? ANY_NAME : ASCII_NAME;
    this.consumed = start;
    this.token = this.read(start);
  }

  advance(): Token {
    const { token } = this;
    this.consumed = token.end;
    this.token = this.read(token.end);
    return token;
  }

  /** The token after the current one. */
  peek(): Token {
    return this.read(this.token.end);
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

  read(from: number): Token {
    const { text } = this;
    const start = this.#skipSpace(from);
    if (start >= text.length) return { type: 'end', text: '', start, end: start };
    const lead = text[start];
    if (lead === '"' || lead === "'") return this.#string(start, lead);
    const number = lead <= '9' && lead >= '.' ? this.#match(NUMBER, start) : undefined;
    if (number) {
      const end = start + number.length;
      if (!this.version1 && /[A-Za-z_]/.test(text[end] ?? '')) this.#fail('a number needs a space after it', end);
      const type = /e/i.test(number) ? 'double' : number.includes('.') ? 'decimal' : 'integer';
      return { type, text: number, start, end };
    }
    const name = lead >= 'A' || lead === '*' ? this.#match(this.#name, start) : undefined;
    const found = name ?? this.#match(SYMBOL, start) ?? this.#fail(`"${lead}" has no meaning here`, start);
    const type = !name ? 'symbol' : lead === '*' || name.endsWith('*') ? 'wildcard' : 'name';
    return { type, text: found, start, end: start + found.length };
  }

  #match(pattern: RegExp, start: number): string | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? this.text.slice(start, pattern.lastIndex) : undefined;
  }

  #string(start: number, quote: string): Token {
    const { text } = this;
    let close = text.indexOf(quote, start + 1);
    while (close >= 0 && text[close + 1] === quote && !this.version1) close = text.indexOf(quote, close + 2);
    if (close < 0) this.#fail('this string has no closing quote', start);
    return {
      type: 'string',
      text: text.slice(start + 1, close).replaceAll(quote + quote, quote),
      start,
      end: close + 1,
    };
  }

  #skipSpace(from: number): number {
    const { text } = this;
    let at = from;
    for (let depth = 0; at < text.length || depth > 0; at++) {
      if (at >= text.length) this.#fail('this comment is not closed', from);
      const code = text.charCodeAt(at);
      if (code === 0x28 && text[at + 1] === ':' && !this.version1) [depth, at] = [depth + 1, at + 1];
      else if (depth > 0 && text.startsWith(':)', at)) [depth, at] = [depth - 1, at + 1];
      else if (depth === 0 && !isSpace(code)) break;
    }
    return at;
  }

  #fail(message: string, at: number): never {
    return fail('XPST0003', message, within(this.span, at, at + 1));
  }
}
