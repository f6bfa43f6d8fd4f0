import { CharacterClasses } from './character-class.ts';
import type { Cursor } from './cursor.ts';
import type { Group, Term } from './term.ts';

/** Only a line feed ends a line, and one at the very end begins no other (Functions and Operators 3.1, 5.6.2). */
const LINE_START = '(?:^|(?<=\\n)(?!$))';
const LINE_END = '(?:(?=\\n)|$(?<!\\n))';
/** No string is this long, so any greater bound can be lowered to this one. */
const MOST_PASSES = 2 ** 30;

function character(source: string): Term {
  return { kind: 'character', source };
}

/** Reads and checks an XPath regular expression (5.6.1). */
export class Parser {
  readonly root: Group;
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
    this.root = { kind: 'group', number: 0, branches: flags.includes('q') ? [this.#literals()] : this.#branches() };
    if (cursor.peek()) cursor.fail('")" closes no group');
  }

  #literals(): Term[] {
    return [...this.cursor.run(/./s)].map((each) => character(this.classes.literal(each)));
  }

  #branches(): Term[][] {
    const { cursor } = this;
    const branches: Term[][] = [[]];
    while (cursor.peek() !== '' && cursor.peek() !== ')') {
      if (cursor.accept('|')) branches.push([]);
      else branches[branches.length - 1].push(this.#quantified(this.#atom()));
    }
    // A second empty branch matches nothing new, and would multiply the ways to backtrack.
    const firstEmpty = branches.findIndex((branch) => branch.length === 0);
    return branches.filter((branch, i) => branch.length > 0 || i === firstEmpty);
  }

  #atom(): Term {
    const { cursor, classes, flags } = this;
    const written = cursor.next();
    switch (written) {
      case '(':
        return this.#group();
      case '[':
        return character(classes.expression());
      case '\\':
        return /[1-9]/.test(cursor.peek()) ? this.#backReference() : character(classes.escape());
      case '.':
        return character(flags.includes('s') ? '[\\s\\S]' : '[^\\n\\r]');
      case '^':
        return { kind: 'anchor', source: flags.includes('m') ? LINE_START : '(?:^)' };
      case '$':
        return { kind: 'anchor', source: flags.includes('m') ? LINE_END : '(?:$)' };
      default:
        if ('?*+{'.includes(written)) cursor.fail(`"${written}" has nothing to repeat`);
        if (']}'.includes(written)) cursor.fail(`"${written}" must be escaped`);
        return character(classes.literal(written));
    }
  }

  #group(): Group {
    const { cursor } = this;
    const number = cursor.accept('?') ? undefined : this.parents.push(this.#open[this.#open.length - 1]) - 1;
    if (number) this.#open.push(number);
    else if (!cursor.accept(':'))
      cursor.fail('XPath has no kind of group that begins with "(?" but "(?:"; Java\'s need the flag ;j');
    const branches = cursor.nested(() => this.#branches());
    cursor.expect(')');
    if (number) this.#open.pop();
    return { kind: 'group', number, branches };
  }

  #backReference(): Term {
    const { cursor, parents } = this;
    let digits = cursor.next();
    while (/\d/.test(cursor.peek()) && Number(digits + cursor.peek()) < parents.length) digits += cursor.next();
    const number = Number(digits);
    if (number >= parents.length || this.#open.includes(number)) {
      cursor.fail(`no group ${number} ends before \\${number}`);
    }
    this.hasBackReference = true;
    return { kind: 'back-reference', number };
  }

  #quantified(body: Term): Term {
    const { cursor } = this;
    if (!/[?*+{]/.test(cursor.peek())) return body;
    const sign = cursor.next();
    const [least, most] = sign === '{' ? readQuantity(cursor) : [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
    return { kind: 'repetition', body, least, most, isGreedy: !cursor.accept('?') };
  }
}

/** Reads a quantifier such as `{2,5}`, after its opening brace. */
export function readQuantity(cursor: Cursor): [least: number, most: number] {
  const least = cursor.run(/\d/) || cursor.fail('a number must follow "{"');
  const most = cursor.accept(',') ? cursor.run(/\d/) : least;
  cursor.expect('}');
  if (most && BigInt(most) < BigInt(least)) cursor.fail(`{${least},${most}} has its bounds the wrong way round`);
  return [Math.min(Number(least), MOST_PASSES), most ? Math.min(Number(most), MOST_PASSES) : Infinity];
}
