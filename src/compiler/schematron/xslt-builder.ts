import type { Span } from '../../diagnostics/span.ts';
import { FUNCTION_PREFIXES } from '../../functions/prefixes.ts';
import { DocumentBuilder } from '../../tree/document-builder.ts';
import { XNode } from '../../tree/node.ts';
import type { Forest } from '../../tree/tree.ts';
import type { QualifiedName } from '../../xml/names.ts';
import { NamespaceScope, SVRL_NAMESPACE, XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { END, replay, type XmlEvent } from '../../xml/replay.ts';
import type { ModuleSource } from '../xslt/read-module.ts';
import {
  type Content,
  childrenOf,
  type Element,
  isElement,
  tokenOf,
  type Written,
  type WrittenAttribute,
} from './element.ts';
import { Budget } from './limits.ts';

/** The prefix of the names that the translation makes up. */
export const OWN = 'xslt-run-schematron';

/** Attribute values. A plain string takes the place of its element, and an undefined value is left out. */
export type Attributes = Readonly<Record<string, string | Written | undefined>>;

/** Makes the elements of a stylesheet. Each stands for an element of the schema, whose place it takes. */
export class XsltBuilder {
  /**
   * The namespaces of the schema's expressions: its `ns` elements, which override the prefixes of its outermost
   * element.
   */
  readonly namespaces: NamespaceScope;
  readonly #forCopies = new Map<NamespaceScope, NamespaceScope>();

  constructor(schema: Element) {
    this.namespaces = NamespaceScope.of([
      ['xs', FUNCTION_PREFIXES.xs],
      ...schema.namespaces.bindings().filter(([prefix]) => prefix !== ''),
      ...childrenOf(schema, 'ns').map((ns) => [tokenOf(ns, 'prefix') as string, tokenOf(ns, 'uri') as string] as const),
      [OWN, FUNCTION_PREFIXES.schematron],
    ]);
  }

  xsl(local: string, origin: Element, attributes: Attributes = {}, children: readonly Content[] = []): Element {
    return this.#element({ prefix: 'xsl', uri: XSLT_NAMESPACE, local }, origin, attributes, children);
  }

  /** An element of the report. The attributes are value templates. */
  svrl(local: string, origin: Element, attributes: Attributes = {}, children: readonly Content[] = []): Element {
    return this.#element({ prefix: 'svrl', uri: SVRL_NAMESPACE, local }, origin, attributes, children);
  }

  /** An element that the schema embeds, with other content. It sees the schema's prefixes beside its own. */
  copy(element: Element, children: readonly Content[]): Element {
    const own = element.namespaces;
    const namespaces =
      this.#forCopies.get(own) ?? NamespaceScope.of([...this.namespaces.bindings(), ...own.bindings()]);
    this.#forCopies.set(own, namespaces);
    return { ...element, namespaces, children };
  }

  #element(name: QualifiedName, origin: Element, given: Attributes, children: readonly Content[]): Element {
    const { span, baseUri } = origin;
    const attributes: WrittenAttribute[] = [];
    for (const [local, value] of Object.entries(given)) {
      if (value === undefined) continue;
      const written = typeof value === 'string' ? { value, span } : value;
      attributes.push({ value: written.value, span: written.span, name: { prefix: '', uri: '', local } });
    }
    return { name, kind: 'xsl', attributes, children, namespaces: this.namespaces, baseUri, span };
  }
}

/** The stylesheet as a module for the compiler. A node's offset is its index in a list of spans. */
export function moduleOf(stylesheet: Element, forest: Forest): ModuleSource {
  const spans: Span[] = [];
  const budget = new Budget();
  const events: XmlEvent[] = [];
  const offsetOf = (span: Span): number => spans.push(span) - 1;
  const intern = ({ prefix, uri, local }: QualifiedName) => forest.names.intern(prefix, uri, local);
  const textOf = ({ value, span }: Written): string => {
    budget.addText(value, span);
    return value;
  };
  const add = (element: Element, outerBase: string): void => {
    const { name, namespaces: scope, baseUri, span } = element;
    budget.addElement(span);
    const attributes = element.attributes
      .filter(({ name }) => name.prefix !== 'xml' || name.local !== 'base')
      .map((each) => ({ name: intern(each.name), value: textOf(each), offset: offsetOf(each.span) }));
    const base = baseUri === outerBase ? undefined : baseUri;
    events.push({ kind: 'start', name: intern(name), scope, attributes, offset: offsetOf(span), base });
    for (const child of element.children) {
      if (isElement(child)) add(child, baseUri);
      else events.push(textOf(child));
    }
    events.push(END);
  };
  const { source } = stylesheet.span;
  add(stylesheet, source.uri);
  const tree = forest.plant(spans.length + events.length, 1 << 12);
  const builder = new DocumentBuilder(tree, source.uri, { keepOffsets: true });
  for (const reader = replay(events, builder); reader.next(); );
  builder.endElement();
  return { root: new XNode(tree, 0).elements()[0], source, spans };
}
