import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { addedName, attributeValue } from '../attributes.ts';
import { Filter, type Serializer } from '../filter.ts';
import { contentTypeAttributes, givesContentType, isNamed } from '../html-vocabulary.ts';
import { Recording } from '../recording.ts';
import type { HtmlDialect } from './html-dialect.ts';

/** Starts the first `head` with a `meta` that gives the encoding, and drops any other that does (Serialization 3.1, 7.4.13). */
export class ContentTypeInserter extends Filter {
  #depth = 0;
  #headDepth = -1;
  #seenHead = false;

  constructor(
    private readonly target: Serializer,
    private readonly html: HtmlDialect,
    private readonly contentType: string,
    private readonly dropsCharset: boolean,
  ) {
    super(target);
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const inHead = this.#depth++ === this.#headDepth;
    if (inHead && isNamed(name, 'meta') && this.#givesEncoding(attributes)) this.next = new Recording();
    this.next.startElement(name, scope, attributes);
    if (!this.#seenHead && this.html.is(name, 'head')) {
      this.#seenHead = true;
      this.#headDepth = this.#depth;
      this.next.startElement(addedName('meta', name.uri, name.prefix), scope, contentTypeAttributes(this.contentType));
      this.next.endElement();
    }
  }

  override endElement(): void {
    this.next.endElement();
    if (this.#depth-- === this.#headDepth) this.#headDepth = -1;
    if (this.#depth === this.#headDepth) this.next = this.target;
  }

  #givesEncoding(attributes: AttributeList): boolean {
    return givesContentType(attributes) || (this.dropsCharset && attributeValue(attributes, 'charset') !== undefined);
  }
}
