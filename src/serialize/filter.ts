import { decodeUtf8 } from '../bytes/utf8.ts';
import type { Sink } from '../tree/sink.ts';
import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';

export interface Serializer extends Sink {
  /** Writes out the part of the result that can no longer change. */
  flush(): void;
  /** Ends the result and writes what is left. */
  finish(): void;
}

/** A stage in front of an emitter. It passes on every event that a subclass does not override. */
export class Filter implements Serializer {
  constructor(protected next: Serializer) {}

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    this.next.startElement(name, scope, attributes);
  }

  endElement(): void {
    this.next.endElement();
  }

  text(text: string): void {
    this.next.text(text);
  }

  textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.next.textBytes(bytes, start, end);
  }

  rawText(text: string): void {
    this.next.rawText(text);
  }

  comment(text: string, isOdd?: boolean): void {
    this.next.comment(text, isOdd);
  }

  processingInstruction(target: Name, text: string, isOdd?: boolean): void {
    this.next.processingInstruction(target, text, isOdd);
  }

  flush(): void {
    this.next.flush();
  }

  finish(): void {
    this.next.finish();
  }
}

/** Joins the pieces of each text node, for the stages that must see a whole one. */
export class TextJoiner extends Filter {
  #text = '';

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    this.#endText().startElement(name, scope, attributes);
  }

  override endElement(): void {
    this.#endText().endElement();
  }

  override text(text: string): void {
    this.#text += text;
  }

  override textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.#text += decodeUtf8(bytes, start, end);
  }

  override rawText(text: string): void {
    this.#endText().rawText(text);
  }

  override comment(text: string, isOdd?: boolean): void {
    this.#endText().comment(text, isOdd);
  }

  override processingInstruction(target: Name, text: string, isOdd?: boolean): void {
    this.#endText().processingInstruction(target, text, isOdd);
  }

  override finish(): void {
    this.#endText().finish();
  }

  protected textNode(text: string): void {
    this.next.text(text);
  }

  #endText(): Serializer {
    if (this.#text !== '') this.textNode(this.#text);
    this.#text = '';
    return this.next;
  }
}
