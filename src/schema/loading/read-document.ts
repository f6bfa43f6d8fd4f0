import { fail } from '../../diagnostics/error.ts';
import type { Source } from '../../diagnostics/span.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import { Forest } from '../../tree/tree.ts';
import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import { Decimal } from '../../xdm/decimal.ts';
import { isBlank, splitQName, tokens } from '../../xml/characters.ts';
import type { ParseOptions, Resource } from '../../xml/events.ts';
import { expanded, NameTable } from '../../xml/names.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';
import { normalized } from '../../xml/resource.ts';
import { BUILT_IN_TYPES } from '../components/built-in-types.ts';
import { Limit, limitExceeded } from '../limits.ts';
import { FACETS } from './grammar.ts';
import { spanOf, type WrittenAttribute, type WrittenElement } from './schema-element.ts';

const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';
const VERSION = Decimal.of(11, 1);
const XML_BASE = expanded({ uri: XML_NAMESPACE, local: 'base' });

/** The root element of a schema document. */
export function readDocument(resource: Resource, options: Omit<ParseOptions, 'names'>): WrittenElement {
  const whole = normalized(resource);
  const document = parseDocument(new Forest(new NameTable()), whole, { ...options, keepOffsets: true });
  return readSchemaElement(document.elements()[0], { uri: whole.uri, bytes: () => whole.bytes });
}

/** Reads an `xs:schema` element, which may be inside a stylesheet. Errors have places only if its tree kept offsets. */
export function readSchemaElement(node: XNode, source: Source): WrittenElement {
  const root = startOf(node, source, baseUriOf(node) ?? source.uri);
  return isWanted(root) ? withChildren(root, node, 0) : { ...root, attributes: onlyTargetNamespace(root) };
}

function onlyTargetNamespace({ attributes }: WrittenElement): Map<string, WrittenAttribute> {
  return new Map([...attributes].filter(([name]) => name === 'targetNamespace'));
}

function startOf(node: XNode, source: Source, outerBase: string): WrittenElement {
  const { tree, index, name } = node;
  const attributes = new Map<string, WrittenAttribute>();
  for (const { name, stringValue, index } of node.attributes()) {
    attributes.set(name.uri ? expanded(name) : name.local, {
      name,
      value: stringValue,
      offset: tree.offsets?.[index] ?? 0,
    });
  }
  const baseUri = (attributes.has(XML_BASE) && baseUriOf(node)) || outerBase;
  const offset = tree.offsets?.[index] ?? 0;
  return { name, namespaces: tree.scope(index), attributes, children: [], source, offset, baseUri, hasText: false };
}

function withChildren(element: WrittenElement, node: XNode, depth: number): WrittenElement {
  const { uri, local } = element.name;
  if (uri !== XS_NAMESPACE || local === 'documentation' || local === 'appinfo') return element;
  if (depth > Limit.Nesting)
    throw limitExceeded(`a schema's elements nest more than ${Limit.Nesting} deep`, spanOf(element));
  for (const child of node.children()) {
    if (child.kind === Kind.Text) element.hasText ||= !isBlank(child.stringValue);
    const start = child.kind === Kind.Element && startOf(child, element.source, element.baseUri);
    if (start && isWanted(start)) element.children.push(withChildren(start, child, depth + 1));
  }
  return element;
}

/** Conditional inclusion (4.2.2). */
function isWanted(element: WrittenElement): boolean {
  let isWanted = true;
  for (const [key, { name, value }] of element.attributes) {
    if (name.uri !== VERSIONING_NAMESPACE) continue;
    const refuse = (expected: string): never =>
      fail('src-cip', `${name.lexical} must be ${expected}`, spanOf(element, key));
    const [, subject, negation] = /^(type|facet)(?:A|(Una))vailable$/.exec(name.local) ?? [];
    if (subject) {
      const available = tokens(value).map((token) => {
        const [prefix, local] = splitQName(token) ?? refuse('a list of QNames');
        const uri = element.namespaces.lookup(prefix);
        if (prefix && !uri) refuse('a list of QNames whose prefixes are declared');
        return uri === XS_NAMESPACE && (subject === 'type' ? BUILT_IN_TYPES.has(local) : FACETS.includes(local));
      });
      if (available.includes(false) !== Boolean(negation)) isWanted = false;
    } else if (name.local === 'minVersion' || name.local === 'maxVersion') {
      const isReached = VERSION.compare(Decimal.parse(value) ?? refuse('a decimal')) >= 0;
      if (isReached !== (name.local === 'minVersion')) isWanted = false;
    }
  }
  return isWanted;
}
