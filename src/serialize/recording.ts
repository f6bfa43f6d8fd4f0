import { decodeUtf8 } from '../bytes/utf8.ts';
import type { Sink } from '../tree/sink.ts';
import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { entriesOf, listOf } from './attributes.ts';
import type { Serializer } from './filter.ts';

/** Keeps events until it is known how to write them. */
export class Recording implements Serializer {
  readonly #events: ((sink: Sink) => void)[] = [];

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const copy = listOf(entriesOf(attributes));
    this.#events.push((sink) => sink.startElement(name, scope, copy));
  }

  endElement(): void {
    this.#events.push((sink) => sink.endElement());
  }

  text(text: string): void {
    this.#events.push((sink) => sink.text(text));
  }

  textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.text(decodeUtf8(bytes, start, end));
  }

  rawText(text: string): void {
    this.#events.push((sink) => sink.rawText(text));
  }

  comment(text: string, isOdd?: boolean): void {
    this.#events.push((sink) => sink.comment(text, isOdd));
  }

  processingInstruction(target: Name, text: string, isOdd?: boolean): void {
    this.#events.push((sink) => sink.processingInstruction(target, text, isOdd));
  }

  flush(): void {}
  finish(): void {}

  replay(sink: Sink): void {
    for (const event of this.#events) event(sink);
  }
}
