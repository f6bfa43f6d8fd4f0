import { NON_CHARACTER } from '../../characters.ts';
import { htmlEntities } from '../../html-entities.ts';

export type Token =
  | { readonly kind: 'start'; readonly name: string; readonly attributes: Attributes; readonly isEmpty: boolean }
  | { readonly kind: 'end'; readonly name: string }
  /** Unlike `text`, neither `space` nor `script` needs a paragraph around it. */
  | { readonly kind: 'text' | 'space' | 'script' | 'comment'; readonly text: string }
  | { readonly kind: 'instruction'; readonly target: string; readonly text: string };

/** An attribute that is written without a value maps to undefined. */
export type Attributes = ReadonlyMap<string, string | undefined>;

const START_TAG = /<([a-z][\w:.-]*)/iy;
const END_TAG = /<\/(?:([a-z_:.][\w:.-]*)[^>]*>?)?/iy;
const TAG_END = /[ \t\r\n]*(\/?>|$)/y;
const ATTRIBUTE = /[ \t\r\n]*([a-z_:.][\w:.-]*)(?:[ \t\r\n]*=[ \t\r\n]*(?:"([^"]*)"?|'([^']*)'?|([^ \t\r\n>]*)))?/iy;
const NO_ATTRIBUTE = /[ \t\r\n]*(?:[^ \t\r\n>/]|\/(?!>))*/y;
const COMMENT = /<!--(.*?)(--!?>|$)/sy;
const DOCTYPE = /<!doctype[^>]*>?/iy;
const INSTRUCTION = /<\?(?:([\p{L}_:][\p{L}\p{N}_:.-]*)[ \t\r\n]*([^>]*)(>?))?/uy;
const SPACE = /[ \t\r\n]*/y;
const TEXT = /<|[^<]+/y;
const SCRIPT = /.+?(?=<\/[a-z]|$)/isy;
const REFERENCE = /&#x([\da-f]*);?|&#(\d*);?|&(\w+);/gi;
const XML_ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

function withoutNonCharacters(text: string): string {
  return text.replace(new RegExp(NON_CHARACTER, 'gu'), (character) => (character === '\0' ? ' ' : ''));
}

/** A name that HTML 4 lacks, or that has no semicolon, stays as it is written. */
function expandReferences(text: string): string {
  return text.replace(REFERENCE, (written, hexadecimal?: string, decimal?: string, name?: string) => {
    if (name !== undefined) {
      const code = htmlEntities().get(name);
      return code ? String.fromCodePoint(code) : (XML_ENTITIES.get(name) ?? written);
    }
    const code = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number(decimal);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : '';
    return NON_CHARACTER.test(character) ? '' : character;
  });
}

/** Cuts HTML into tags and text. Any text is accepted. */
export class Tokens {
  readonly #text: string;
  #at = 0;
  /** Until the first tag or text, whitespace is skipped. */
  #isInProlog = true;

  constructor(text: string) {
    this.#text = withoutNonCharacters(text);
  }

  /** Inside `script` or `style` the only markup is an end tag, which may be that of any element. */
  next(isInScript: boolean): Token | undefined {
    while (this.#at < this.#text.length) {
      if (this.#isInProlog) this.#take(SPACE);
      this.#isInProlog &&= /^<[!?]/.test(this.#text.slice(this.#at, this.#at + 2));
      const end = this.#take(END_TAG);
      if (end?.[1]) return { kind: 'end', name: end[1].toLowerCase() };
      if (end) continue;
      if (isInScript) return { kind: 'script', text: this.#take(SCRIPT)?.[0] ?? '' };
      const token = this.#text[this.#at] === '<' ? this.#markup() : this.#characters();
      if (token) return token;
    }
    return undefined;
  }

  /** Undefined for markup that gives no node. */
  #markup(): Token | undefined {
    const start = this.#take(START_TAG);
    if (start) return this.#restOfTag(start[1].toLowerCase());
    const comment = this.#take(COMMENT);
    if (comment) return comment[2] ? { kind: 'comment', text: comment[1] } : undefined;
    const instruction = this.#take(INSTRUCTION);
    if (instruction?.[3]) return { kind: 'instruction', target: instruction[1], text: instruction[2] };
    return instruction || this.#take(DOCTYPE) ? undefined : this.#characters();
  }

  #restOfTag(name: string): Token {
    const attributes = new Map<string, string | undefined>();
    for (;;) {
      const end = this.#take(TAG_END);
      if (end) return { kind: 'start', name, attributes, isEmpty: end[1] === '/>' };
      const [, written, double, single, bare] = this.#take(ATTRIBUTE) ?? this.#take(NO_ATTRIBUTE) ?? [];
      const value = double ?? single ?? bare;
      const key = written?.toLowerCase();
      if (key && !attributes.has(key)) attributes.set(key, value && expandReferences(value));
    }
  }

  #characters(): Token {
    const text = this.#take(TEXT)?.[0] ?? '';
    if (/[^ \t\r\n]/.test(text)) return { kind: 'text', text: expandReferences(text) };
    return { kind: 'space', text };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }
}
