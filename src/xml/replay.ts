import { AttributeList, AttributeType, type EventReader, type XmlHandler } from './events.ts';
import type { Name } from './names.ts';
import type { NamespaceScope } from './namespaces.ts';

export interface Attribute {
  readonly name: Name;
  readonly value: string;
  readonly type?: AttributeType;
  readonly offset?: number;
}

export interface StartEvent {
  readonly kind: 'start';
  readonly name: Name;
  readonly scope: NamespaceScope;
  readonly attributes: readonly Attribute[];
  readonly offset?: number;
  /** The base URI, where it is not the parent's and no `xml:base` says so. */
  readonly base?: string;
}

/** An event as a value, for readers that need not be as fast as the parser. A string is a piece of text. */
export type XmlEvent =
  | string
  | StartEvent
  | { readonly kind: 'end' }
  | { readonly kind: 'comment'; readonly text: string }
  | { readonly kind: 'instruction'; readonly target: Name; readonly text: string };

export const END: XmlEvent = { kind: 'end' };

/** Reports events as the parser would: one at a time, with adjacent pieces of text merged. */
export function replay(events: Iterable<XmlEvent>, handler: XmlHandler): EventReader {
  const { store } = handler;
  const iterator = events[Symbol.iterator]();
  const list = new AttributeList();
  let held: IteratorResult<XmlEvent> | undefined;
  let offset = 0;

  function startElement(event: StartEvent): void {
    offset = event.offset ?? 0;
    list.count = event.attributes.length;
    for (const [i, attribute] of event.attributes.entries()) {
      list.names[i] = attribute.name;
      list.types[i] = attribute.type ?? AttributeType.Other;
      list.offsets[i] = attribute.offset ?? offset;
      list.starts[i] = store.length;
      store.append(attribute.value);
      list.ends[i] = store.length;
    }
    for (let i = 0; i < list.count; i++) list.values[i] = store.bytes;
    if (event.base !== undefined) handler.entityBase?.(event.base);
    handler.startElement(event.name, event.scope, list, offset);
  }

  function next(): boolean {
    const start = store.length;
    let step = held ?? iterator.next();
    for (; typeof step.value === 'string'; step = iterator.next()) store.append(step.value);
    held = store.length > start ? step : undefined;
    const event: Exclude<XmlEvent, string> = step.value;
    if (held) handler.text(start, store.length, offset);
    else if (step.done) return false;
    else if (event.kind === 'start') startElement(event);
    else if (event.kind === 'end') handler.endElement();
    else if (event.kind === 'comment') handler.comment(event.text);
    else handler.processingInstruction(event.target, event.text);
    return true;
  }

  return { next, close() {} };
}
