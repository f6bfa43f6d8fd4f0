import { escaped, withCaseVariants } from '../ranges.ts';
import type { JavaCursor } from './cursor.ts';
import { escapeMembers, propertyMembers } from './properties.ts';

const CONTROLS = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1b' }));
const ASCII_LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** When case is ignored, a property for one case, such as `\p{Lu}`, matches the other cases too. */
const OF_ONE_CASE = /^\\p\{(L[ult]|(Lower|Upper)case)\}$/;

/** Translates the parts of a Java expression that match one character into the source of a `RegExp`. */
export class JavaCharacterClasses {
  constructor(private readonly cursor: JavaCursor) {}

  literal(character: string): string {
    return `[${this.#withVariants(escaped(character))}]`;
  }

  /** Translates an escape, after its backslash has been read. */
  escape(): string {
    return this.#setEscape() ?? this.literal(this.#singleEscape());
  }

  /**
   * Translates a character class, after its opening bracket has been read. `&&` intersects the unions on its two sides.
   */
  expression(): string {
    const { cursor } = this;
    const isNegated = cursor.accept('^');
    let set = this.#union(true) ?? '';
    while (cursor.acceptAll('&&')) {
      const other = this.#union(false);
      if (other) set = set ? `(?:(?=${other})${set})` : other;
    }
    cursor.expect(']');
    return isNegated ? `(?:(?!${set})[^])` : set;
  }

  #union(isFirst: boolean): string | undefined {
    const { cursor } = this;
    const members: string[] = [];
    while (cursor.peekToken() !== ']' || (isFirst && members.length === 0)) {
      if (cursor.peek() === '&' && cursor.peek(1) === '&') break;
      members.push(...(cursor.quotation()?.map((each) => this.literal(each)) ?? [this.#member()]));
    }
    // The alternatives go in a lookahead. Otherwise, members that overlap would multiply the ways to backtrack.
    return members.length > 1 ? `(?:(?=${members.join('|')})[^])` : members[0];
  }

  #member(): string {
    const { cursor } = this;
    const written = cursor.next();
    if (written === '[') return cursor.nested(() => this.expression());
    const set = written === '\\' ? this.#setEscape() : undefined;
    if (set) return set;
    const first = this.#single(written);
    if (cursor.peek() !== '-' || /[[\]]/.test(cursor.peek(1))) return this.literal(first);
    cursor.next();
    const last = this.#single(cursor.next());
    if ((first.codePointAt(0) as number) > (last.codePointAt(0) as number)) {
      cursor.fail(`the range ${first}-${last} runs backwards`);
    }
    return `[${this.#withVariants(`${escaped(first)}-${escaped(last)}`)}]`;
  }

  #single(written: string): string {
    return written === '\\' ? this.#singleEscape() : written;
  }

  #singleEscape(): string {
    const { cursor } = this;
    const letter = cursor.next();
    if (letter === 'c') return String.fromCharCode(cursor.next().charCodeAt(0) ^ 0x40);
    if (letter === 'u') return this.#unicodeEscape();
    if (letter === 'x') return this.#hexadecimal(cursor.accept('{') ? cursor.upTo('}') : cursor.next() + cursor.next());
    if (letter === '0') return this.#octal();
    return CONTROLS.get(letter) ?? (/[a-z\d]/i.test(letter) ? cursor.fail(`\\${letter} is not supported`) : letter);
  }

  #unicodeEscape(): string {
    const { cursor } = this;
    const unit = this.#hexadecimal(cursor.next() + cursor.next() + cursor.next() + cursor.next());
    return /[\ud800-\udbff]/.test(unit) && cursor.acceptAll('\\u') ? unit + this.#unicodeEscape() : unit;
  }

  #hexadecimal(digits: string): string {
    const code = /^[\da-f]+$/i.test(digits) ? Number.parseInt(digits, 16) : Number.NaN;
    return code <= 0x10ffff
      ? String.fromCodePoint(code)
      : this.cursor.fail(`"${digits}" is not the code of a character`);
  }

  #octal(): string {
    const { cursor } = this;
    let digits = '';
    while (/^[0-3]?[0-7]?[0-7]$/.test(digits + (cursor.peek() || ' '))) digits += cursor.next();
    return digits ? String.fromCharCode(Number.parseInt(digits, 8)) : cursor.fail('octal digits must follow \\0');
  }

  #setEscape(): string | undefined {
    const { cursor } = this;
    const letter = cursor.peek();
    if (!/[dswhvp]/i.test(letter)) return undefined;
    cursor.next();
    const members = escapeMembers(letter.toLowerCase(), cursor.flags.has('U')) ?? this.#property();
    return `[${letter < 'a' ? '^' : ''}${members}]`;
  }

  #property(): string {
    const { cursor } = this;
    const name = cursor.accept('{') ? cursor.upTo('}') : cursor.next();
    const members = propertyMembers(name, cursor.flags.has('U')) ?? cursor.fail(`\\p{${name}} is not supported`);
    if (!cursor.flags.has('i')) return members;
    if (OF_ONE_CASE.test(members)) return name.length === 2 ? '\\p{LC}' : '\\p{Cased}';
    return /^(Lower|Upper)$/.test(name) ? 'a-zA-Z' : members;
  }

  /** Java ignores the case of ASCII letters only, unless the flag `u` is set too. */
  #withVariants(range: string): string {
    const { flags } = this.cursor;
    if (!flags.has('i')) return range;
    if (flags.has('u') || flags.has('U')) return withCaseVariants(range);
    const letters = (ASCII_LETTERS.match(new RegExp(`[${range}]`, 'gu')) ?? []).join('');
    return range + letters.toLowerCase() + letters.toUpperCase();
  }
}
