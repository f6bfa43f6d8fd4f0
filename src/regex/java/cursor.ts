import { Cursor } from '../cursor.ts';

/** A position in a Java expression, and the flags that hold there, which `(?i)` and its like change on the way. */
export class JavaCursor extends Cursor {
  flags: ReadonlySet<string> = new Set();

  constructor(pattern: string, errorCode: string) {
    super(pattern, false, errorCode);
  }

  /** Passes over whitespace and comments if `(?x)` holds, and gives the character that comes then. */
  peekToken(): string {
    while (this.flags.has('x') && this.run(/[ \t-\r]/) + (this.peek() === '#' ? this.run(/[^\n]/) : '') !== '');
    return this.peek();
  }

  acceptAll(text: string): boolean {
    return (
      [...text].every((character, i) => this.peek(i) === character) && [...text].every((each) => this.accept(each))
    );
  }

  /** The characters from `\Q` to `\E`, if a quotation begins here. */
  quotation(): string[] | undefined {
    if (!this.acceptAll('\\Q')) return undefined;
    const characters: string[] = [];
    while (this.peek() !== '' && !this.acceptAll('\\E')) characters.push(this.next());
    return characters;
  }

  /** Reads the text up to a closing bracket, and consumes the bracket. */
  upTo(bracket: '}' | '>'): string {
    const text = this.run(bracket === '}' ? /[^}]/ : /[^>]/);
    this.expect(bracket);
    return text;
  }
}
