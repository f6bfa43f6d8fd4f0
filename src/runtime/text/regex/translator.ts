import { CharacterClasses } from './character-class.ts';
import type { Cursor } from './cursor.ts';

/** Only a line feed ends a line, and one at the very end begins no other (Functions and Operators 3.1, 5.6.2). */
const LINE_START = '(?:^|(?<=\\n)(?!$))';
const LINE_END = '(?:(?=\\n)|$(?<!\\n))';

/** Checks an XPath regular expression (5.6.1), and writes it as the source of a `RegExp` with the `u` flag. */
export class Translator {
  readonly source: string;
  /** For each group, the one that holds it. Group 0 is the whole match. */
  readonly parents: number[] = [0];
  readonly classes: CharacterClasses;
  hasBackReference = false;
  readonly #open: number[] = [0];

  constructor(
    private readonly cursor: Cursor,
    private readonly flags: string,
    spellsOutCases: boolean,
  ) {
    this.classes = new CharacterClasses(cursor, spellsOutCases);
    this.source = this.#branches();
    if (cursor.peek()) cursor.fail('")" closes no group');
  }

  #branches(): string {
    const { cursor } = this;
    let source = '';
    while (cursor.peek() !== '' && cursor.peek() !== ')') {
      source += cursor.accept('|') ? '|' : this.#atom() + this.#quantifier();
    }
    return source;
  }

  #atom(): string {
    const { cursor, classes, flags } = this;
    const character = cursor.next();
    switch (character) {
      case '(':
        return this.#group();
      case '[':
        return classes.expression();
      case '\\':
        return /[1-9]/.test(cursor.peek()) ? this.#backReference() : classes.escape();
      case '.':
        return flags.includes('s') ? '[\\s\\S]' : '[^\\n\\r]';
      case '^':
        return flags.includes('m') ? LINE_START : '(?:^)';
      case '$':
        return flags.includes('m') ? LINE_END : '(?:$)';
      default:
        if ('?*+{'.includes(character)) cursor.fail(`"${character}" has nothing to repeat`);
        return ']}'.includes(character) ? cursor.fail(`"${character}" must be escaped`) : classes.literal(character);
    }
  }

  #group(): string {
    const { cursor } = this;
    const captures = !cursor.accept('?');
    if (captures) this.#open.push(this.parents.push(this.#open[this.#open.length - 1]) - 1);
    else if (!cursor.accept(':')) cursor.fail('XPath has no kind of group that begins with "(?" but "(?:"');
    const source = cursor.nested(() => this.#branches());
    cursor.expect(')');
    if (captures) this.#open.pop();
    return captures ? `(${source})` : `(?:${source})`;
  }

  #backReference(): string {
    const { cursor, parents } = this;
    let digits = cursor.next();
    while (/\d/.test(cursor.peek()) && Number(digits + cursor.peek()) < parents.length) digits += cursor.next();
    const group = Number(digits);
    if (group >= parents.length || this.#open.includes(group)) cursor.fail(`no group ${group} ends before \\${group}`);
    this.hasBackReference = true;
    return `(?:\\${group})`;
  }

  #quantifier(): string {
    const { cursor } = this;
    if (!/[?*+{]/.test(cursor.peek())) return '';
    const quantifier = cursor.accept('{') ? this.#quantity() : cursor.next();
    return cursor.accept('?') ? `${quantifier}?` : quantifier;
  }

  #quantity(): string {
    const { cursor } = this;
    const least = cursor.run(/\d/) || cursor.fail('a number must follow "{"');
    const most = cursor.accept(',') ? cursor.run(/\d/) : least;
    cursor.expect('}');
    if (most && BigInt(most) < BigInt(least)) cursor.fail(`{${least},${most}} has its bounds the wrong way round`);
    return `{${least},${most}}`;
  }
}
