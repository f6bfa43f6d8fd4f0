import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { Filter, type Serializer } from '../filter.ts';
import { EMPTY_ELEMENTS, vocabulary } from '../html-vocabulary.ts';

const isEmpty = vocabulary(EMPTY_ELEMENTS);

const NOWHERE: Serializer = {
  startElement() {},
  endElement() {},
  text() {},
  textBytes() {},
  rawText() {},
  comment() {},
  processingInstruction() {},
  flush() {},
  finish() {},
};

/**
 * Drops content that is put inside an empty HTML element. Real stylesheets do that, as by applying templates inside
 * `link`.
 */
export class EmptyElements extends Filter {
  /** How many elements are open, from the empty one down. */
  #depth = 0;

  constructor(private readonly target: Serializer) {
    super(target);
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    this.next.startElement(name, scope, attributes);
    if (this.#depth === 0 && !(name.uri === '' && isEmpty(name.local))) return;
    this.#depth++;
    this.next = NOWHERE;
  }

  override endElement(): void {
    if (this.#depth > 0 && --this.#depth === 0) this.next = this.target;
    this.next.endElement();
  }
}
