import type { RuntimeName } from '../../runtime/index.ts';
import { isSimple } from './javascript.ts';

/** A statement, or the lines of a block. */
export type Line = string | readonly Line[];

/** Deeper blocks are not indented further, or the text would grow with the square of their depth. */
const DEEPEST_INDENT = 80;

/**
 * Adds the indented lines to `pieces`, to be joined at the end. A string built with `+` would keep every piece alive.
 */
function print(lines: readonly Line[], lineStart: string, indent: string, pieces: string[]): string[] {
  const inner = lineStart.length <= DEEPEST_INDENT ? lineStart + indent : lineStart;
  for (const line of lines) {
    if (typeof line === 'string') pieces.push(lineStart, line);
    else print(line, inner, indent, pieces);
  }
  return pieces;
}

/** Gathers the text of one unit: its imports, its constants, and indented statements. */
export class Writer {
  #lines: Line[] = [];
  #names = 0;
  readonly #imports = new Set<string>();
  readonly #constants = new Map<string, string>();
  readonly #declarations: string[] = [];

  /** Terse code has no indentation and no telling names, which would be half of its size. */
  constructor(private readonly isTerse: boolean) {}

  /** A new identifier. */
  name(hint: string): string {
    return this.isTerse ? `_${++this.#names}` : this.tellingName(hint);
  }

  /** A new identifier that keeps the letters and digits of the hint. A number makes it unique. */
  tellingName(hint: string): string {
    const words = hint.match(/[A-Za-z][A-Za-z0-9]*/g) ?? ['v'];
    return `${words.join('_').slice(0, 40)}_${++this.#names}`;
  }

  runtime(name: RuntimeName): string {
    this.#imports.add(name);
    return name;
  }

  /** The name of a value that is computed once, when the unit is loaded. */
  constant(hint: string, code: string): string {
    const name = this.#constants.get(code) ?? this.unsharedConstant(hint, code);
    this.#constants.set(code, name);
    return name;
  }

  /** Like `constant`, but never shared with another of the same code. It is for an object that has state. */
  unsharedConstant(hint: string, code: string): string {
    const name = this.name(hint);
    this.#declarations.push(`const ${name} = ${code};`);
    return name;
  }

  line(text: string): void {
    this.#lines.push(text);
  }

  /**
   * Stores the code's value in a constant now, unless the code is simple. Returns what can be repeated in its place.
   */
  pin(hint: string, code: string): string {
    return isSimple(code) ? code : this.declare('const', hint, code);
  }

  declare(keyword: 'const' | 'let', hint: string, code?: string): string {
    const name = this.name(hint);
    this.line(code === undefined ? `${keyword} ${name};` : `${keyword} ${name} = ${code};`);
    return name;
  }

  block(head: string, body: () => void, tail = '}'): void {
    this.line(head ? `${head} {` : '{');
    const [, lines] = this.aside(body);
    this.#lines.push(lines);
    this.line(tail);
  }

  /** Continues the block just closed, as `else` and `catch` do. */
  continueBlock(head: string, body: () => void): void {
    this.#lines.pop();
    this.block(`} ${head}`, body);
  }

  /** Runs `action` without keeping the statements that it writes: they are returned, for `paste`. */
  aside<T>(action: () => T): [result: T, lines: Line[]] {
    const lines = this.#lines;
    this.#lines = [];
    const result: [T, Line[]] = [action(), this.#lines];
    this.#lines = lines;
    return result;
  }

  paste(lines: readonly Line[]): void {
    for (const line of lines) this.#lines.push(line);
  }

  finish(): string {
    const indent = this.isTerse ? '' : '  ';
    const imports = this.#imports.size > 0 ? [`const { ${[...this.#imports].join(', ')} } = runtime;`] : [];
    return print([...imports, ...this.#declarations, ...this.#lines], '\n', indent, ["'use strict';"]).join('');
  }
}
