import { Fault } from '../../diagnostics/codes.ts';
import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Source, Span } from '../../diagnostics/span.ts';
import type { Environment } from '../../runtime/environment.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { Forest } from '../../tree/tree.ts';
import { trimSpace } from '../../xml/characters.ts';
import type { Resource } from '../../xml/events.ts';
import { NameTable } from '../../xml/names.ts';
import { SCHEMATRON_NAMESPACES, XML_NAMESPACE, XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { normalized } from '../../xml/resource.ts';
import { resolveUri } from '../../xml/uri.ts';
import { attributeOf, type Content, type Element, isElement, type Written } from './element.ts';
import { checkElement } from './grammar.ts';
import { Budget, checkNesting } from './limits.ts';

/** An element of one of the schema's files. */
interface Part {
  readonly node: XNode;
  readonly source: Source;
}

function kindOf({ name }: XNode): string {
  if (SCHEMATRON_NAMESPACES.includes(name.uri)) return name.local;
  return name.uri === XSLT_NAMESPACE ? 'xsl' : 'foreign';
}

function elementWithId({ tree, index }: XNode, id: string): XNode | undefined {
  for (let at = index; at < tree.size; at++) {
    const node = new XNode(tree, at);
    if (node.kind === Kind.Element && (node.attributeValue('id') ?? node.attributeValue('id', XML_NAMESPACE)) === id)
      return node;
  }
  return undefined;
}

/** Reads a schema into one checked tree, with what `include` and `extends href` refer to in their places. */
class SchemaReader {
  readonly #forest = new Forest(new NameTable());
  readonly #parts = new Map<string, Part>();
  /** The parts that are being included, outermost first. */
  readonly #open: Part[] = [];
  readonly #budget = new Budget();

  constructor(private readonly environment: Environment) {}

  read(resource: Resource): Element {
    const root = this.#parse(resource);
    this.#parts.set(resource.uri, root);
    this.#open.push(root);
    return this.#element(root, baseUriOf(root.node) ?? resource.uri, 0);
  }

  #parse(resource: Resource): Part {
    const { resolveEntity, warn } = this.environment;
    const whole = normalized(resource);
    const [node] = parseDocument(this.#forest, whole, { keepOffsets: true, resolveEntity, warn }).elements();
    return { node, source: { uri: whole.uri, bytes: () => whole.bytes } };
  }

  #element({ node, source }: Part, outerBase: string, depth: number): Element {
    const { tree, index, name } = node;
    const spanOf = (at: XNode, to: number): Span => ({ source, offset: tree.offsets?.[at.index] ?? 0, from: 0, to });
    const written = (at: XNode): Written => {
      const value = at.stringValue;
      const span = spanOf(at, value.length);
      this.#budget.addText(value, span);
      return { value, span };
    };
    const span = spanOf(node, name.lexical.length + 1);
    checkNesting(depth, span);
    this.#budget.addElement(span);
    const attributes = node.attributes().map((attribute) => ({ name: attribute.name, ...written(attribute) }));
    const hasOwnBase = attributes.some(({ name }) => name.lexical === 'xml:base') || tree.entityBases?.has(index);
    const baseUri = (hasOwnBase && baseUriOf(node)) || outerBase;
    const children = node.children().flatMap((child): readonly Content[] => {
      if (child.kind === Kind.Text) return [written(child)];
      if (child.kind !== Kind.Element) return [];
      return this.#replaced(this.#element({ node: child, source }, baseUri, depth + 1), depth + 1);
    });
    const element = { name, kind: kindOf(node), attributes, children, namespaces: tree.scope(index), baseUri, span };
    if (SCHEMATRON_NAMESPACES.includes(name.uri)) checkElement(element, this.environment.warn);
    return element;
  }

  /** `include` stands for an element, and `extends` for an element's content. So does the inclusion of a whole schema. */
  #replaced(element: Element, depth: number): readonly Content[] {
    const href = (element.kind === 'include' || element.kind === 'extends') && attributeOf(element, 'href');
    if (!href) return [element];
    const part = this.#find(resolveUri(trimSpace(href.value), element.baseUri), href.span);
    if (this.#open.some(({ node }) => node.is(part.node)))
      fail(Fault.Reference, `${href.value} includes itself`, href.span);
    this.#open.push(part);
    const target = this.#element(part, baseUriOf(part.node) ?? part.source.uri, depth + 1);
    const isWrapper = element.kind === 'extends' || target.kind === 'schema' || target.kind === 'library';
    const content = isWrapper ? target.children.filter(isElement) : this.#replaced(target, depth + 1);
    this.#open.pop();
    return content;
  }

  #find(uri: string, span: Span): Part {
    const [, address, id] = /^([^#]*)#?(.*)$/s.exec(uri) as RegExpExecArray;
    const file = this.#parts.get(address) ?? this.#load(address, span);
    const node = id === '' ? file.node : (this.#parts.get(uri)?.node ?? elementWithId(file.node, id));
    if (!node) fail(Fault.Reference, `that file has no element whose id is "${id}"`, span);
    const part = { node, source: file.source };
    this.#parts.set(address, file).set(uri, part);
    return part;
  }

  #load(uri: string, span: Span): Part {
    try {
      return this.#parse(this.environment.open(uri));
    } catch (error) {
      throw error instanceof XsltError ? error.at(span) : error;
    }
  }
}

export function readSchema(resource: Resource, environment: Environment): Element {
  return new SchemaReader(environment).read(resource);
}
