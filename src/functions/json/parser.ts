import { fail } from '../../diagnostics/error.ts';
import { quoted } from '../../xdm/describe.ts';

/** Takes the parts of a JSON text in order. Strings may hold any UTF-16 code units. */
export interface JsonHandler {
  start(kind: 'map' | 'array'): void;
  end(): void;
  key(text: string): void;
  string(text: string): void;
  /** A number as it is written, or `true`, `false` or `null`. */
  literal(kind: 'number' | 'boolean' | 'null', text: string): void;
}

const ESCAPED: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Replaces the escape sequences in a text. `code` is the error for one that JSON does not have. */
export function unescapeJson(text: string, code: string): string {
  return text.replace(/\\(u[0-9A-Fa-f]{4}|.?)/gs, (whole, body: string) => {
    if (body.length === 5) return String.fromCharCode(Number.parseInt(body.slice(1), 16));
    if (body === '"' || body === '\\' || body === '/') return body;
    return ESCAPED[body] ?? fail(code, `${whole} is not an escape sequence of JSON`);
  });
}

/**
 * Parses RFC 7159 without recursion. The liberal grammar also allows a comma after the last member, keys without
 * quotes, leading zeros and control characters in strings.
 */
export class JsonParser {
  #at: number;
  readonly #number: RegExp;

  constructor(
    private readonly text: string,
    private readonly handler: JsonHandler,
    private readonly liberal: boolean,
  ) {
    this.#at = text.startsWith('\uFEFF') ? 1 : 0;
    this.#number = liberal ? /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y : /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
  }

  parse(): void {
    /** The closing bracket of each open map or array. */
    const open: string[] = [];
    do {
      if (open[open.length - 1] === '}') this.#key();
      const closer = this.#value();
      if (closer) open.push(closer);
      if (closer && this.#peek() !== closer) continue;
      while (open.length > 0 && this.#closes(open[open.length - 1])) {
        open.pop();
        this.handler.end();
      }
    } while (open.length > 0);
    if (this.#peek() !== undefined) this.#expected('the end');
  }

  /** After a member: reads the closing bracket, or the comma before the next member. */
  #closes(closer: string): boolean {
    if (this.#accept(',')) return this.liberal && this.#accept(closer);
    return this.#accept(closer) || this.#expected(`"," or "${closer}"`);
  }

  #key(): void {
    const unquoted = this.#peek() !== '"' && this.liberal ? this.#match(/[A-Za-z_$][\w$-]*/y) : undefined;
    this.handler.key(unquoted ?? (this.#accept('"') ? this.#string() : this.#expected('a key in quotes')));
    if (!this.#accept(':')) this.#expected('":"');
  }

  /** Reads a whole value, or an opening bracket, for which it returns the closing one. */
  #value(): string | undefined {
    const next = this.#peek();
    if (next === '{' || next === '[') {
      this.#at++;
      this.handler.start(next === '{' ? 'map' : 'array');
      return next === '{' ? '}' : ']';
    }
    if (this.#accept('"')) {
      this.handler.string(this.#string());
    } else {
      const kind = next === 'n' ? 'null' : next === 't' || next === 'f' ? 'boolean' : 'number';
      const text = this.#match(kind === 'number' ? this.#number : /true|false|null/y);
      this.handler.literal(kind, text ?? this.#expected('a value'));
    }
    return undefined;
  }

  #string(): string {
    const { text } = this;
    const start = this.#at;
    let hasEscapes = false;
    let at = start;
    for (let code = text.charCodeAt(at); code !== 0x22; code = text.charCodeAt(++at)) {
      if (code === 0x5c) {
        hasEscapes = true;
        at++;
      } else if (!(code >= (this.liberal ? 0 : 0x20))) {
        this.#at = Math.min(at, text.length);
        this.#expected('the end of the string');
      }
    }
    this.#at = at + 1;
    return hasEscapes ? unescapeJson(text.slice(start, at), 'FOJS0001') : text.slice(start, at);
  }

  #match(pattern: RegExp): string | undefined {
    const start = this.#at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.#at = pattern.lastIndex;
    return this.text.slice(start, this.#at);
  }

  /** Skips whitespace, and gives the next character. */
  #peek(): string | undefined {
    let next = this.text[this.#at];
    while (next === ' ' || next === '\n' || next === '\t' || next === '\r') next = this.text[++this.#at];
    return next;
  }

  #accept(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #expected(what: string): never {
    const lines = this.text.slice(0, this.#at).split('\n');
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    const found = this.#at < this.text.length ? quoted(this.text.slice(this.#at, this.#at + 12)) : 'the end';
    return fail('FOJS0001', `invalid JSON at ${place}: expected ${what}, but found ${found}`);
  }
}
