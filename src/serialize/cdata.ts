import { tokens } from '../xml/characters.ts';
import type { AttributeList } from '../xml/events.ts';
import { expanded, type Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { type Serializer, TextJoiner } from './filter.ts';

export interface CdataRules {
  /** The value of `cdata-section-elements`. */
  readonly names: string;
  /** Whether a character can stand in a section. Others go between two sections, as references. */
  readonly fits: (code: number) => boolean;
  readonly exempt?: (name: Name) => boolean;
  /** Whether `disable-output-escaping` leaves text in its section, as in xsltproc. */
  readonly takesRawText?: boolean;
  readonly normalize?: (text: string) => string;
}

/** Writes the text children of the listed elements as CDATA sections (Serialization 3.1, 5.1.5). */
export class CdataSections extends TextJoiner {
  readonly #names: Set<string>;
  readonly #listed: boolean[] = [];

  constructor(
    next: Serializer,
    private readonly rules: CdataRules,
  ) {
    super(next);
    this.#names = new Set(tokens(rules.names));
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    super.startElement(name, scope, attributes);
    this.#listed.push(this.#names.has(expanded(name)) && !this.rules.exempt?.(name));
  }

  override endElement(): void {
    super.endElement();
    this.#listed.pop();
  }

  override rawText(text: string): void {
    if (this.rules.takesRawText && this.#listed.at(-1)) this.text(text);
    else super.rawText(text);
  }

  protected override textNode(given: string): void {
    if (!this.#listed.at(-1)) {
      this.next.text(given);
      return;
    }
    const text = this.rules.normalize?.(given) ?? given;
    let start = 0;
    let end = 0;
    for (const character of text) {
      const code = character.codePointAt(0) as number;
      if (!this.rules.fits(code)) {
        this.#section(text.slice(start, end));
        this.next.rawText(`&#x${code.toString(16)};`);
        start = end + character.length;
      }
      end += character.length;
    }
    this.#section(text.slice(start));
  }

  #section(text: string): void {
    if (text !== '') this.next.rawText(`<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`);
  }
}
