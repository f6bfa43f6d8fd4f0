import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { addedName, entriesOf, listOf } from '../attributes.ts';
import { Filter, type Serializer } from '../filter.ts';
import { contentTypeAttributes, givesContentType, isNamed } from '../html-vocabulary.ts';
import { Recording } from '../recording.ts';
import { withCharset } from './charset-meta.ts';

/**
 * Makes sure that the first `head` has a `meta` that gives the content type (in HTML5, a `meta charset`). An existing
 * one keeps its place, and in HTML its encoding is corrected. Otherwise one is put first, so the content of `head` is
 * held back until such a `meta` or the end of `head` is reached.
 */
export class ContentTypeKeeper extends Filter {
  #depth = 0;
  #inHtml = false;
  #done = false;
  #head: { readonly depth: number; readonly scope: NamespaceScope; readonly content: Recording } | undefined;
  readonly #contentType: string;

  constructor(
    private readonly target: Serializer,
    private readonly encoding: string,
    private readonly language: 'html' | 'xhtml' | 'html5',
  ) {
    super(target);
    this.#contentType = `text/html; charset=${encoding}`;
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    if (this.#done) this.next.startElement(name, scope, attributes);
    else this.#search(name, scope, attributes);
  }

  override endElement(): void {
    if (!this.#done && this.#depth-- === this.#head?.depth) {
      const attributes =
        this.language === 'html5'
          ? listOf([[addedName('charset'), this.encoding]])
          : contentTypeAttributes(this.#contentType);
      this.target.startElement(addedName('meta'), this.#head.scope, attributes);
      this.target.endElement();
      this.#resume();
    }
    this.next.endElement();
  }

  #search(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const depth = this.#depth++;
    const corrected = depth === this.#head?.depth && isNamed(name, 'meta') ? this.#corrected(attributes) : undefined;
    if (corrected) this.#resume();
    this.next.startElement(name, scope, corrected ?? attributes);
    if (depth === 0) this.#inHtml = isNamed(name, 'html');
    const inPlace = depth === 0 ? this.language === 'html' : depth === 1 && this.#inHtml;
    if (!this.#head && inPlace && isNamed(name, 'head')) {
      this.#head = { depth: this.#depth, scope, content: new Recording() };
      this.next = this.#head.content;
    }
  }

  /** The attributes to write for a `meta`, if it is the one that gives the content type. */
  #corrected(attributes: AttributeList): AttributeList | undefined {
    if (this.language === 'html5') return withCharset(attributes, this.encoding);
    if (!givesContentType(attributes)) return undefined;
    if (this.language === 'xhtml') return attributes;
    const entries = entriesOf(attributes);
    const index = entries.findIndex(([name]) => isNamed(name, 'content'));
    if (index < 0) return undefined;
    const [name, content] = entries[index];
    const isRight = content.toLowerCase().includes(this.encoding.toLowerCase());
    return isRight ? attributes : listOf(entries.with(index, [name, this.#contentType]));
  }

  #resume(): void {
    this.#done = true;
    this.next = this.target;
    this.#head?.content.replay(this.target);
  }
}
