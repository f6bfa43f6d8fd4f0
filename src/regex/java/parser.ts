import { readQuantity } from '../parser.ts';
import { contains, type Group, type Term } from '../term.ts';
import { captures, translate } from '../translation.ts';
import { anchorSource, LINE_BREAK, lineEnds } from './anchors.ts';
import { JavaCharacterClasses } from './character-class.ts';
import type { JavaCursor } from './cursor.ts';

const FIRST_MATCHES = [
  ['=', 'lookahead'],
  ['!', 'negative-lookahead'],
  ['>', 'atomic'],
] as const;

function character(source: string): Term {
  return { kind: 'character', source };
}

/** Reads and checks an expression in the syntax of `java.util.regex.Pattern`. */
export class JavaParser {
  readonly root: Group;
  /** For each group, the one that holds it. Group 0 is the whole match. */
  readonly parents: number[] = [0];
  readonly names = new Map<string, number>();
  /** Undefined if there is no back-reference. */
  backReferencesIgnoreCase: boolean | undefined;
  readonly #classes: JavaCharacterClasses;
  #innermost = 0;

  constructor(private readonly cursor: JavaCursor) {
    this.#classes = new JavaCharacterClasses(cursor);
    const branches = cursor.flags.has('q') ? [this.#literals([...cursor.run(/./s)])] : this.#branches();
    this.root = { kind: 'group', number: 0, branches };
    if (cursor.peek()) cursor.fail('")" closes no group');
    if (contains(this.root, (term) => term.kind === 'back-reference' && term.number >= this.parents.length)) {
      cursor.fail('a back-reference names a group that is not there');
    }
  }

  #literals(characters: readonly string[]): Term[] {
    return characters.map((each) => character(this.#classes.literal(each)));
  }

  #branches(): Term[][] {
    const { cursor } = this;
    const branches: Term[][] = [[]];
    while (cursor.peekToken() !== '' && cursor.peek() !== ')') {
      if (cursor.accept('|')) {
        branches.push([]);
        continue;
      }
      const quoted = cursor.quotation();
      const terms = quoted ? this.#literals(quoted) : this.#atom();
      const last = terms.pop();
      if (last) branches[branches.length - 1].push(...terms, this.#quantified(last));
    }
    return branches;
  }

  /** Returns no term for a group such as `(?i)`, which only sets flags. */
  #atom(): Term[] {
    const { cursor } = this;
    const written = cursor.next();
    const anchor = anchorSource(written === '\\' ? written + cursor.peek() : written, cursor.flags);
    if (anchor) {
      if (written === '\\') cursor.next();
      return [{ kind: 'anchor', source: `(?:${anchor})` }];
    }
    if (written === '(') return cursor.nested(() => this.#parenthesized());
    if (written === '\\') return [this.#escape()];
    if (written === '[') return [character(this.#classes.expression())];
    if (written === '.') return [character(cursor.flags.has('s') ? '[^]' : `[^${lineEnds(cursor.flags)}]`)];
    return '?*+{'.includes(written) ? cursor.fail(`"${written}" has nothing to repeat`) : this.#literals([written]);
  }

  #escape(): Term {
    const { cursor } = this;
    if (cursor.accept('R')) return character(LINE_BREAK);
    if (cursor.acceptAll('k<')) {
      const name = cursor.upTo('>');
      return this.#backReference(this.names.get(name) ?? cursor.fail(`there is no group named ${name}`));
    }
    if (!/[1-9]/.test(cursor.peek())) return character(this.#classes.escape());
    let digits = cursor.next();
    while (/\d/.test(cursor.peek()) && Number(digits + cursor.peek()) < this.parents.length) digits += cursor.next();
    return this.#backReference(Number(digits));
  }

  #backReference(number: number): Term {
    const ignoresCase = this.cursor.flags.has('i');
    this.backReferencesIgnoreCase ??= ignoresCase;
    if (this.backReferencesIgnoreCase !== ignoresCase) {
      this.cursor.fail('back-references that differ in whether they ignore case are not supported');
    }
    return { kind: 'back-reference', number, needsCapture: true };
  }

  #parenthesized(): Term[] {
    const { cursor } = this;
    if (!cursor.accept('?')) return [this.#capturing(undefined)];
    for (const [sign, kind] of FIRST_MATCHES) if (cursor.accept(sign)) return [{ kind, body: this.#group(undefined) }];
    if (cursor.accept('<')) {
      return [/[=!]/.test(cursor.peek()) ? this.#lookbehind(cursor.next()) : this.#capturing(cursor.upTo('>'))];
    }
    const outer = cursor.flags;
    const set = cursor.run(/[idmsuxU]/);
    const cleared = cursor.accept('-') ? cursor.run(/[idmsuxU]/) : '';
    cursor.flags = new Set([...outer, ...set].filter((flag) => !cleared.includes(flag)));
    if (cursor.accept(')')) return [];
    cursor.expect(':');
    const group = this.#group(undefined);
    cursor.flags = outer;
    return [group];
  }

  #capturing(name: string | undefined): Group {
    const outer = this.#innermost;
    const number = this.parents.push(outer) - 1;
    if (name !== undefined) {
      if (!/^[a-z][a-z\d]*$/i.test(name) || this.names.has(name)) this.cursor.fail(`"${name}" cannot name a group`);
      this.names.set(name, number);
    }
    this.#innermost = number;
    const group = this.#group(number);
    this.#innermost = outer;
    return group;
  }

  /** Reads the rest of a group, with its closing parenthesis. Flags that are set inside the group end with it. */
  #group(number: number | undefined): Group {
    const { cursor } = this;
    const { flags } = cursor;
    const branches = this.#branches();
    cursor.expect(')');
    cursor.flags = flags;
    return { kind: 'group', number, branches };
  }

  /**
   * JavaScript matches a look-behind from right to left. That equals Java's result only without captures,
   * back-references and atomic groups.
   */
  #lookbehind(sign: string): Term {
    const body = this.#group(undefined);
    if (captures(body) || contains(body, ({ kind }) => kind === 'back-reference' || kind === 'atomic')) {
      this.cursor.fail('a look-behind with a capturing or atomic group, or with a back-reference, is not supported');
    }
    return { kind: 'anchor', source: `(?:(?<${sign}${translate(body)}))` };
  }

  #quantified(body: Term): Term {
    const { cursor } = this;
    if (!/[?*+{]/.test(cursor.peekToken())) return body;
    const sign = cursor.next();
    const [least, most] = sign === '{' ? readQuantity(cursor) : [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
    const isGreedy = !cursor.accept('?');
    const repetition: Term = { kind: 'repetition', body, least, most, isGreedy };
    return isGreedy && cursor.accept('+') ? { kind: 'atomic', body: repetition } : repetition;
  }
}
