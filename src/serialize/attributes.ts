import { AttributeList } from '../xml/events.ts';
import { Name } from '../xml/names.ts';

export type Attribute = readonly [name: Name, value: string];

/** A name for something that the serializer adds. It is in no table, and only ever written. */
export function addedName(local: string, uri = '', prefix = ''): Name {
  return new Name(-1, -1, prefix, uri, local);
}

export function entriesOf(attributes: AttributeList): Attribute[] {
  return Array.from({ length: attributes.count }, (_, i) => [attributes.names[i], attributes.value(i)]);
}

export function listOf(entries: readonly Attribute[]): AttributeList {
  const attributes = new AttributeList();
  for (const [name, value] of entries) {
    attributes.names.push(name);
    attributes.count = attributes.values.push(value);
  }
  return attributes;
}

export function attributeValue(attributes: AttributeList, lexical: string): string | undefined {
  for (let i = 0; i < attributes.count; i++) if (attributes.names[i].lexical === lexical) return attributes.value(i);
  return undefined;
}
