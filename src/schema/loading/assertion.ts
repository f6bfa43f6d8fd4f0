import { normalizeSpace } from '../../xml/characters.ts';
import type { Assertion } from '../xpath.ts';
import type { Builder } from './builder.ts';
import type { SchemaElement } from './schema-element.ts';

/** The namespace of unprefixed element names in an element's XPath (3.13.2). */
export function xpathDefaultNamespace(element: SchemaElement): string {
  const { document, written } = element;
  const value = element.token('xpathDefaultNamespace') ?? document.root.token('xpathDefaultNamespace') ?? '##local';
  if (value === '##defaultNamespace') return written.namespaces.defaultUri;
  return value === '##targetNamespace' ? document.targetNamespace : value === '##local' ? '' : value;
}

/** The `test` of an `xs:assert`, `xs:assertion` or `xs:alternative`. */
export function buildAssertion(element: SchemaElement, { schema }: Builder): Assertion {
  const { namespaces, baseUri, attributes } = element.written;
  const text = element.text('test') as string;
  const test = schema.xpath.compile({
    text,
    span: element.span('test'),
    namespaces,
    defaultElementNamespace: xpathDefaultNamespace(element),
    baseUri,
    hasValue: element.kind !== 'alternative',
  });
  // Saxon and Xerces each take a message from an attribute of this name in a namespace of their own.
  const message = [...attributes.values()].find(({ name }) => name.local === 'message')?.value;
  return { text: normalizeSpace(text), test, message };
}
