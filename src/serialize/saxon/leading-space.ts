import { decodeUtf8 } from '../../bytes/utf8.ts';
import { isBlank } from '../../xml/characters.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { Filter } from '../filter.ts';

/** Drops each piece of text that is only whitespace and comes before the first element, as Saxon does in XHTML 5. */
export class LeadingSpaceDropper extends Filter {
  #seenElement = false;

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    this.#seenElement = true;
    this.next.startElement(name, scope, attributes);
  }

  override text(text: string): void {
    if (this.#seenElement || !isBlank(text)) this.next.text(text);
  }

  override textBytes(bytes: Uint8Array, start: number, end: number): void {
    if (this.#seenElement) this.next.textBytes(bytes, start, end);
    else this.text(decodeUtf8(bytes, start, end));
  }
}
