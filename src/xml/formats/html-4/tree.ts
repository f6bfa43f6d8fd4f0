import { Code } from '../../../diagnostics/codes.ts';
import { fail } from '../../../diagnostics/error.ts';
import { splitQName } from '../../characters.ts';
import { AttributeType } from '../../events.ts';
import { DEEPEST_ELEMENT } from '../../limits.ts';
import type { NameTable } from '../../names.ts';
import { NamespaceScope } from '../../namespaces.ts';
import { type Attribute, END, type XmlEvent } from '../../replay.ts';
import type { HtmlParser } from '../html-encoding.ts';
import { BOOLEAN_ATTRIBUTES, FRAME_ELEMENTS, HEAD_ELEMENTS, isEndedBy, rankOf, VOID_ELEMENTS } from './elements.ts';
import { type Attributes, type Token, Tokens } from './tokens.ts';

const OUTER_ELEMENT = /^(html|head|body)$/;

/** Nests tags as xsltproc does: it supplies `html`, `head`, `body` and a first `p` where they are needed, and no more. */
class Nesting {
  readonly events: XmlEvent[] = [];
  readonly #open: string[] = [];
  /**
   * How many elements of each name are open. A name keeps its entry at zero, so `has` tells whether it ever occurred.
   */
  readonly #counts = new Map<string, number>();
  /** Each `html`, `head` or `body` tag that was out of place cancels an end tag of any of the three. */
  #misplaced = 0;

  constructor(private readonly names: NameTable) {}

  get isInScript(): boolean {
    return this.#current === 'script' || this.#current === 'style';
  }

  add(token: Token): void {
    if (token.kind === 'start') this.#startTag(token.name, token.attributes, token.isEmpty);
    else if (token.kind === 'end') this.#endTag(token.name);
    else if (token.kind === 'comment') this.events.push({ kind: 'comment', text: token.text });
    else if (token.kind === 'instruction') {
      this.events.push({ kind: 'instruction', target: this.names.intern('', '', token.target), text: token.text });
    } else {
      if (token.kind === 'text' && /^(html|head|)$/.test(this.#current)) this.#startTag('p', new Map(), false);
      if (this.#open.length > 0) this.events.push(token.text);
    }
  }

  finish(): void {
    while (this.#open.length > 0) this.#pop();
  }

  get #current(): string {
    return this.#open.at(-1) ?? '';
  }

  #startTag(name: string, attributes: Attributes, isEmpty: boolean): void {
    while (isEndedBy(this.#current, name)) this.#pop();
    this.#supplyAround(name);
    if (this.#isMisplaced(name)) this.#misplaced++;
    else this.#push(name, attributes);
    if (isEmpty || VOID_ELEMENTS.has(name)) this.#pop();
  }

  #supplyAround(name: string): void {
    if (name !== 'html' && this.#open.length === 0) this.#push('html');
    if (OUTER_ELEMENT.test(name) || FRAME_ELEMENTS.has(name) || this.#counts.has('body')) return;
    if (this.#open.length === 1 && HEAD_ELEMENTS.has(name)) {
      if (!this.#counts.has('head')) this.#push('head');
    } else if (!this.#counts.get('head')) {
      this.#push('body');
    }
  }

  #isMisplaced(name: string): boolean {
    if (name === 'html') return this.#open.length > 0;
    return name === 'head' ? this.#open.length !== 1 : name === 'body' && Boolean(this.#counts.get('body'));
  }

  #endTag(name: string): void {
    if (this.#misplaced > 0 && OUTER_ELEMENT.test(name)) {
      this.#misplaced--;
    } else if (this.#counts.get(name)) {
      const depth = this.#open.findLastIndex((open) => open === name || rankOf(open) > rankOf(name));
      if (this.#open[depth] === name) while (this.#open.length > depth) this.#pop();
    }
  }

  /** An element loses its prefix, and an attribute keeps it as a part of its name. Nothing has a namespace. */
  #push(tag: string, given: Attributes = new Map()): void {
    if (this.#open.push(tag) > DEEPEST_ELEMENT) {
      fail(Code.LimitExceeded, `elements are nested more than ${DEEPEST_ELEMENT} deep`);
    }
    this.#counts.set(tag, (this.#counts.get(tag) ?? 0) + 1);
    const attributes = [...given].map(
      ([name, value]): Attribute => ({
        name: this.names.intern('', '', name),
        value: value ?? (BOOLEAN_ATTRIBUTES.has(name) ? name : ''),
        type: name === 'id' || (name === 'name' && tag === 'a') ? AttributeType.Id : undefined,
      }),
    );
    const name = this.names.intern('', '', splitQName(tag)?.[1] ?? tag);
    this.events.push({ kind: 'start', name, scope: NamespaceScope.INITIAL, attributes });
  }

  #pop(): void {
    const name = this.#open.pop();
    if (name === undefined) return;
    this.#counts.set(name, (this.#counts.get(name) ?? 0) - 1);
    this.events.push(END);
  }
}

/** Makes the tree that `xsltproc --html` does, which follows HTML 4 and is not a browser's. */
export function html4Parser(names: NameTable): HtmlParser<XmlEvent[]> {
  return {
    parse(text) {
      const tokens = new Tokens(text);
      const nesting = new Nesting(names);
      for (let token = tokens.next(false); token; token = tokens.next(nesting.isInScript)) nesting.add(token);
      nesting.finish();
      return nesting.events;
    },
    *metasOf(events) {
      for (const event of events) {
        if (typeof event === 'string' || event.kind !== 'start' || event.name.local !== 'meta') continue;
        yield (wanted) => event.attributes.find(({ name }) => name.local === wanted)?.value;
      }
    },
  };
}
