import { isAlphanumeric } from '../numbering/digit-pattern.ts';
import { NAME_PART, NAME_START } from '../xml/characters.ts';
import { blockRanges } from './blocks.ts';
import type { Cursor } from './cursor.ts';
import { complement, escaped, withCaseVariants } from './ranges.ts';

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const CONTROLS = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);
const CATEGORY_ESCAPES = new Map([
  ['d', '\\p{Nd}'],
  ['D', '\\P{Nd}'],
  ['w', '\\p{L}\\p{M}\\p{N}\\p{S}'],
  ['W', '\\p{P}\\p{Z}\\p{C}'],
]);
/** The upper-case letter stands for the complement. */
const RANGE_ESCAPES = new Map([
  ['s', '\t\n\r '],
  ['i', `:${NAME_START}`],
  ['c', `:${NAME_PART}`],
]);

/**
 * Translates the parts of a regular expression that match one character (XML Schema 1.1 Part 2, G.4). It avoids the
 * nested classes of the `v` flag, because under that flag Node 20 loses the negation of a class in a repeated group.
 */
export class CharacterClasses {
  /**
   * Whether an escape was read, such as `\p{Lu}`, that JavaScript's `i` flag would change although XPath's does not.
   */
  dependsOnCase = false;

  /** With `spellsOutCases`, characters and ranges come with their case variants, and need no `i` flag. */
  constructor(
    private readonly cursor: Cursor,
    private readonly spellsOutCases: boolean,
    private readonly syntax: 'xpath' | 'schema' = 'xpath',
  ) {}

  literal(character: string): string {
    return this.spellsOutCases ? `[${this.#withVariants(escaped(character))}]` : escaped(character);
  }

  /** Translates an escape, after its backslash has been read. */
  escape(): string {
    const members = this.#setEscape();
    return members ? `[${members}]` : this.literal(this.#singleEscape());
  }

  /** Translates a character class, after its opening bracket has been read. */
  expression(): string {
    const { cursor } = this;
    cursor.classDepth++;
    const negation = cursor.accept('^') ? '^' : '';
    let members = '';
    do members += this.#member();
    while (cursor.peek() !== ']' && !this.#isAtSubtraction());
    let set = `[${negation}${members}]`;
    if (cursor.accept('-') && cursor.accept('[')) set = `(?:(?!${cursor.nested(() => this.expression())})${set})`;
    cursor.expect(']');
    cursor.classDepth--;
    return set;
  }

  #isAtSubtraction(ahead = 0): boolean {
    return this.cursor.peek(ahead) === '-' && this.cursor.peek(ahead + 1) === '[';
  }

  #member(): string {
    const { cursor } = this;
    const written = cursor.next();
    const set = written === '\\' ? this.#setEscape() : undefined;
    if (set) return set;
    const first = this.#single(written);
    const isRange = cursor.peek() === '-' && !/[[\]]/.test(cursor.peek(1)) && !this.#isAtSubtraction(1);
    if (!isRange) return this.#withVariants(escaped(first));
    cursor.next();
    if (written === '-' || cursor.peek() === '-') cursor.fail('a hyphen at the end of a range must be escaped');
    const last = this.#single(cursor.next());
    if ((first.codePointAt(0) as number) > (last.codePointAt(0) as number)) {
      cursor.fail(`the range ${first}-${last} runs backwards`);
    }
    // XML Schema 1.0 allows no hyphen after a range, and 1.1 allows any. In XPath we accept `[0-9-_]`, which is common
    // and clear, but refuse `[a-c-e]`.
    const isUnclear = cursor.peek() === '-' && isAlphanumeric(cursor.peek(1));
    if (isUnclear && this.syntax === 'xpath' && !cursor.allowsHyphenAfterRange)
      cursor.fail('a hyphen after a range must be escaped');
    return this.#withVariants(`${escaped(first)}-${escaped(last)}`);
  }

  #single(written: string): string {
    if (written === '[' || written === ']') this.cursor.fail(`"${written}" must be escaped here`);
    return written === '\\' ? this.#singleEscape() : written;
  }

  #singleEscape(): string {
    const character = this.cursor.next();
    if ('\\|.?*+(){}-[]^'.includes(character) || (character === '$' && this.syntax === 'xpath')) return character;
    return CONTROLS.get(character) ?? this.cursor.fail(`there is no escape \\${character}`);
  }

  /**
   * Reads an escape for a set, such as `\d`, and returns the inside of a `RegExp` class. Undefined for any other
   * escape.
   */
  #setEscape(): string | undefined {
    const letter = this.cursor.peek();
    if (!/[sicdwp]/i.test(letter)) return undefined;
    this.cursor.next();
    if (letter === 'p' || letter === 'P') return this.#property(letter);
    this.dependsOnCase ||= /[ic]/i.test(letter);
    const ranges = RANGE_ESCAPES.get(letter.toLowerCase());
    return ranges === undefined ? CATEGORY_ESCAPES.get(letter) : letter < 'a' ? complement(ranges) : ranges;
  }

  #property(letter: 'p' | 'P'): string {
    const { cursor } = this;
    cursor.expect('{');
    const name = cursor.run(/[A-Za-z0-9-]/);
    cursor.expect('}');
    // The marks are listed because one of them, the Greek iota subscript, is a case variant of a letter.
    this.dependsOnCase ||= /^(L[ult]?$|Mn?$|Is)/.test(name);
    if (CATEGORY.test(name)) return `\\${letter}{${name}}`;
    const ranges = name.startsWith('Is') ? blockRanges(name.slice(2)) : undefined;
    // A schema may be newer than our list of blocks, so in a schema an unknown block matches anything (G.4.2.4).
    if (!ranges && /^Is./.test(name) && this.syntax === 'schema') return '\\s\\S';
    if (!ranges) return cursor.fail(`there is no category or block named "${name}"`);
    return letter === 'p' ? ranges : complement(ranges);
  }

  #withVariants(range: string): string {
    return this.spellsOutCases ? withCaseVariants(range) : range;
  }
}
