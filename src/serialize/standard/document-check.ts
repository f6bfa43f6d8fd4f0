import { decodeUtf8 } from '../../bytes/utf8.ts';
import { fail } from '../../diagnostics/error.ts';
import { isBlank } from '../../xml/characters.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { Filter } from '../filter.ts';

function notADocument(): never {
  return fail('SEPM0004', 'with doctype-system or standalone, the result must have one element and no text around it');
}

/**
 * Checks that the result is a well-formed document, as a document type or `standalone` requires (Serialization 3.1, 5).
 * Whitespace at the top level is allowed.
 */
export class DocumentCheck extends Filter {
  #depth = 0;
  #seenElement = false;

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    if (this.#depth++ === 0 && this.#seenElement) notADocument();
    this.#seenElement = true;
    this.next.startElement(name, scope, attributes);
  }

  override endElement(): void {
    this.#depth--;
    this.next.endElement();
  }

  override text(text: string): void {
    if (this.#depth === 0 && !isBlank(text)) notADocument();
    this.next.text(text);
  }

  override textBytes(bytes: Uint8Array, start: number, end: number): void {
    if (this.#depth === 0) this.text(decodeUtf8(bytes, start, end));
    else this.next.textBytes(bytes, start, end);
  }
}
