import { NAME_PART, NAME_START } from '../../../xml/characters.ts';
import { isAlphanumeric } from '../numbering/digit-pattern.ts';
import { blockRanges } from './blocks.ts';
import type { Cursor } from './cursor.ts';

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const CONTROLS = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);
/** By their lower-case letters. The upper-case letter stands for the complement. */
const MULTI_CHARACTER_ESCAPES = new Map([
  ['s', ' \\t\\r\\n'],
  ['i', `:${NAME_START}`],
  ['c', `:${NAME_PART}`],
  ['d', '\\p{Nd}'],
  ['w', '\\p{L}\\p{M}\\p{N}\\p{S}'],
]);
/** No character beyond this has a case. */
const LAST_CASED = 0x1ffff;

/** A character as it can stand anywhere in a `RegExp` with the `v` flag. */
export function escaped(character: string): string {
  return /[A-Za-z0-9]/.test(character) ? character : `\\u{${(character.codePointAt(0) as number).toString(16)}}`;
}

/** Translates the parts of a regular expression that match one character (XML Schema 1.1 Part 2, G.4). */
export class CharacterClasses {
  /** Whether an escape was read whose meaning JavaScript's `i` flag would change, as XPath's does not. */
  dependsOnCase = false;
  #cased: string | undefined;

  /** With `spellsOutCases`, characters and ranges come with their case variants, and need no `i` flag. */
  constructor(
    private readonly cursor: Cursor,
    private readonly spellsOutCases: boolean,
  ) {}

  literal(character: string): string {
    return this.spellsOutCases ? `[${this.#withVariants(escaped(character))}]` : escaped(character);
  }

  /** What follows a backslash. */
  escape(): string {
    return this.#setEscape() ?? this.literal(this.#singleEscape());
  }

  /** What follows an opening bracket. */
  expression(): string {
    const { cursor } = this;
    cursor.classDepth++;
    const negation = cursor.accept('^') ? '^' : '';
    let members = '';
    do members += this.#member();
    while (cursor.peek() !== ']' && !this.#isAtSubtraction());
    let set = `[${negation}${members}]`;
    if (cursor.accept('-') && cursor.accept('[')) set = `[${set}--${this.expression()}]`;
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
    // XML Schema 1.0 allows no hyphen here, and 1.1 any. `[0-9-_]` is common and plain, but `[a-c-e]` is neither.
    if (cursor.peek() === '-' && isAlphanumeric(cursor.peek(1))) cursor.fail('a hyphen after a range must be escaped');
    return this.#withVariants(`${escaped(first)}-${escaped(last)}`);
  }

  #single(written: string): string {
    if (written === '[' || written === ']') this.cursor.fail(`"${written}" must be escaped here`);
    return written === '\\' ? this.#singleEscape() : written;
  }

  #singleEscape(): string {
    const character = this.cursor.next();
    if ('\\|.?*+(){}-[]^$'.includes(character)) return character;
    return CONTROLS.get(character) ?? this.cursor.fail(`there is no escape \\${character}`);
  }

  #setEscape(): string | undefined {
    const letter = this.cursor.peek();
    if (!/[sicdwpSICDWP]/.test(letter)) return undefined;
    this.cursor.next();
    const members = MULTI_CHARACTER_ESCAPES.get(letter.toLowerCase()) ?? this.#property();
    return letter < 'a' ? `[^${members}]` : `[${members}]`;
  }

  #property(): string {
    const { cursor } = this;
    cursor.expect('{');
    const name = cursor.run(/[A-Za-z0-9-]/);
    cursor.expect('}');
    this.dependsOnCase ||= /^(L[ult]|Is)/.test(name);
    const members = CATEGORY.test(name) ? `\\p{${name}}` : name.startsWith('Is') && blockRanges(name.slice(2));
    return members || cursor.fail(`there is no category or block named "${name}"`);
  }

  #withVariants(range: string): string {
    if (!this.spellsOutCases) return range;
    this.#cased ??= Array.from({ length: LAST_CASED }, (_, code) => String.fromCodePoint(code))
      .join('')
      .replace(/\P{Cased}+/gu, '');
    return range + (this.#cased.match(new RegExp(`[${range}]`, 'giu')) ?? []).join('');
  }
}
