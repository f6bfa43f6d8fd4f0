import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';

const MOST_DEPTH = 500;

/** A position in the text of a regular expression. */
export class Cursor {
  readonly #characters: readonly string[];
  #index = 0;
  #depth = 0;
  /** How many character classes are open. Inside one, whitespace counts even under the `x` flag. */
  classDepth = 0;

  constructor(
    private readonly pattern: string,
    private readonly ignoresSpace: boolean,
    private readonly errorCode: string,
    readonly allowsHyphenAfterRange = false,
  ) {
    this.#characters = [...pattern];
  }

  /** Returns an empty string at the end of the pattern. */
  peek(ahead = 0): string {
    if (this.ignoresSpace && this.classDepth === 0) {
      while (/[ \t\r\n]/.test(this.#characters[this.#index] ?? '')) this.#index++;
    }
    return this.#characters[this.#index + ahead] ?? '';
  }

  next(): string {
    const character = this.peek() || this.fail('it ends too soon');
    this.#index++;
    return character;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.#index++;
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) this.fail(`"${character}" is missing`);
  }

  /** Reads characters for as long as each matches `allowed`, and returns them. */
  run(allowed: RegExp): string {
    let text = '';
    while (allowed.test(this.peek())) text += this.next();
    return text;
  }

  /** Reads what stands inside a pair of brackets. */
  nested<T>(read: () => T): T {
    if (++this.#depth > MOST_DEPTH) fail(Code.LimitExceeded, `a regular expression nests more than ${MOST_DEPTH} deep`);
    const inside = read();
    this.#depth--;
    return inside;
  }

  fail(reason: string): never {
    return fail(this.errorCode, `the regular expression "${this.pattern}" is not valid: ${reason}`);
  }
}
