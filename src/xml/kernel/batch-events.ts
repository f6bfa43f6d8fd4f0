import { decodeUtf8 } from '../../bytes/utf8.ts';
import type { Batch, BatchTaker } from '../batch.ts';
import { AttributeList, AttributeType, type XmlHandler } from '../events.ts';
import type { Name, NameTable } from '../names.ts';
import type { NamespaceScope } from '../namespaces.ts';
import { NAME_SHIFT, NodeTag } from './layout.ts';

const FROM_ZERO = { parent: -1, node: 0, byte: 0 };

/** Takes batches for a handler that wants events, and reports them one at a time, as the parser would. */
export class BatchEvents implements BatchTaker {
  readonly #attributes = new AttributeList();
  #scopes: NamespaceScope[] = [];
  #batch: Batch | undefined = undefined;
  #size = 0;
  #node = 0;
  #open = -1;
  /** How many of the batch's typed attributes have been reported. */
  #typed = 0;

  constructor(
    private readonly handler: XmlHandler,
    private readonly names: NameTable,
  ) {}

  place(): typeof FROM_ZERO {
    return FROM_ZERO;
  }

  strippable(): undefined {}

  idOfScope(scope: NamespaceScope): number {
    return this.#scopes.push(scope) - 1;
  }

  take(batch: Batch): void {
    this.#batch = batch;
    this.#size = batch.size;
    this.#node = this.#typed = 0;
    this.next();
  }

  /** False if the batch has no event left. */
  next(): boolean {
    const batch = this.#batch;
    if (!batch) return false;
    const { handler } = this;
    if (handler.skim) this.#offerSiblings(batch);
    const node = this.#node;
    if (this.#open >= 0 && batch.after[this.#open] === node) {
      this.#open = batch.parent[this.#open];
      handler.endElement();
    } else if (node === this.#size) {
      this.#batch = undefined;
      this.#scopes = [];
      return false;
    } else if (batch.tag[node] === NodeTag.Text) {
      const start = handler.store.length;
      handler.text(start, this.#store(batch, this.#node++), batch.offsetOf(node));
    } else if (batch.tag[node] === NodeTag.Comment) {
      const start = batch.textStart[this.#node++];
      handler.comment(decodeUtf8(batch.text, start, start + batch.textLength[node]));
    } else this.#startElement(batch, node);
    return true;
  }

  #offerSiblings(batch: Batch): void {
    const end = this.#open >= 0 ? batch.after[this.#open] : this.#size;
    if (this.#node < end) this.#node = this.handler.skim?.(batch, this.#node, end) ?? this.#node;
    while (this.#typed < batch.typedCount && batch.typed[this.#typed] >> 2 < this.#node) this.#typed++;
  }

  #startElement(batch: Batch, element: number): void {
    const { handler } = this;
    const attributes = this.#attributes;
    this.#open = element;
    this.#node = batch.textStart[element];
    attributes.count = this.#node - element - 1;
    for (let i = 0, node = element + 1; i < attributes.count; i++, node++) {
      const isTyped = this.#typed < batch.typedCount && batch.typed[this.#typed] >> 2 === node;
      attributes.types[i] = isTyped ? batch.typed[this.#typed++] & 3 : AttributeType.Other;
      attributes.names[i] = this.#name(batch, node);
      attributes.offsets[i] = batch.offsetOf(node);
      attributes.starts[i] = handler.store.length;
      attributes.ends[i] = this.#store(batch, node);
    }
    for (let i = 0; i < attributes.count; i++) attributes.values[i] = handler.store.bytes;
    const scope = this.#scopes[batch.textLength[element]];
    handler.startElement(this.#name(batch, element), scope, attributes, batch.offsetOf(element));
  }

  #name(batch: Batch, node: number): Name {
    return this.names.byId[batch.extra[node] || batch.tag[node] >> NAME_SHIFT];
  }

  /** Appends a node's text to the handler's store, and returns where it ends there. */
  #store(batch: Batch, node: number): number {
    const { store } = this.handler;
    store.appendBytes(batch.text, batch.textStart[node], batch.textLength[node]);
    return store.length;
  }
}
