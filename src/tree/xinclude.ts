import { decodeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { fail, XsltError } from '../diagnostics/error.ts';
import { type Place, placeOf } from '../diagnostics/span.ts';
import { readAll } from '../xml/byte-source.ts';
import { NON_CHARACTER } from '../xml/characters.ts';
import { decodeText } from '../xml/encoding/decode.ts';
import type { ParseOptions, Resource, XmlHandler } from '../xml/events.ts';
import { ExpansionBudget } from '../xml/limits.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { openReader } from '../xml/parser.ts';
import { type Attribute, END, replay, type StartEvent, type XmlEvent } from '../xml/replay.ts';
import { normalized, resourceOfBytes } from '../xml/resource.ts';
import { resolveUri } from '../xml/uri.ts';
import { baseUriOf } from './base-uri.ts';
import { parseDocument } from './document-builder.ts';
import { Kind } from './kind.ts';
import { XNode } from './node.ts';
import { Forest } from './tree.ts';
import { asDocumentElement, scopeOfChild, scopeOfTop, withBase } from './xinclude-fix-up.ts';
import { Pointers, type SelectNodes } from './xpointer.ts';

const XINCLUDE_NAMESPACES = ['http://www.w3.org/2001/XInclude', 'http://www.w3.org/2003/XInclude'];
/**
 * A document that does not match this cannot declare an XInclude namespace, so it is read without XInclude processing.
 */
const MAY_INCLUDE = /XInclude|<!DOCTYPE|xmlns[^\s=]*\s*=\s*(?:"[^"&]*&|'[^'&]*&)/;
/** The failures that `xi:fallback` stands in for (XInclude 1.0, 4.4). */
const RESOURCE_ERRORS: readonly string[] = [Code.Unreadable, Code.Offline, Code.Refused];

/** A document as it was parsed, before its own inclusions. */
interface Parsed {
  readonly uri: string;
  readonly bytes: Uint8Array;
  readonly root: XNode;
  readonly pointers: Pointers;
}

/** The place in the result where nodes are being put: what they inherit from their parent there. */
interface Site {
  readonly scope: NamespaceScope;
  readonly base: string;
  /** For nodes from other documents, the offset of the `xi:include` in the outermost one. */
  readonly offset: number | undefined;
}

function isXInclude({ tree, index }: XNode, local: string): boolean {
  const name = tree.name(index);
  return name.local === local && tree.kind(index) === Kind.Element && XINCLUDE_NAMESPACES.includes(name.uri);
}

function refuse(message: string): never {
  return fail(Code.BadInclusion, message);
}

/** Performs XInclude 1.0 processing, and gives the resulting document as events. */
class Inclusions {
  readonly #forest: Forest;
  readonly #documents = new Map<string, Parsed>();
  /**
   * Each document after its own inclusions. One that is still in progress maps to itself, so that two documents may
   * point into each other.
   */
  readonly #completed = new Map<Parsed, Parsed>();
  readonly #budget = new ExpansionBudget(() => 0);
  /** The `xi:include` elements that are being replaced, by their tree and index. */
  readonly #open = new Set<string>();

  constructor(
    private readonly principal: Resource,
    private readonly handler: XmlHandler,
    private readonly options: ParseOptions,
    private readonly select: SelectNodes | undefined,
  ) {
    this.#forest = new Forest(options.names);
  }

  *events(document = this.#parse(this.principal)): Generator<XmlEvent> {
    const site = { scope: NamespaceScope.INITIAL, base: document.uri, offset: undefined };
    this.#completed.set(document, document);
    for (const node of document.root.children()) yield* this.#copy(node, document, site);
  }

  /** A document after its own inclusions, which is what a pointer from outside sees (4.2). */
  #complete(document: Parsed): Parsed {
    const known = this.#completed.get(document);
    if (known) return known;
    const { uri, root, bytes } = document;
    if (!root.tree.scopes.some((scope) => scope.bindings().some(([, name]) => XINCLUDE_NAMESPACES.includes(name))))
      return document;
    const reader: Resource['reader'] = (_, handler) => replay(this.events(document), handler);
    const whole = parseDocument(this.#forest, { ...resourceOfBytes(uri, bytes), reader }, { keepOffsets: true });
    const completed = { uri, bytes, root: whole, pointers: new Pointers(whole, this.select) };
    this.#completed.set(document, completed);
    return completed;
  }

  #parse(resource: Resource): Parsed {
    const whole = resource.reader ? { ...resource, bytes: new Uint8Array(0) } : normalized(resource);
    const root = parseDocument(this.#forest, whole, { ...this.options, keepOffsets: true });
    const parsed = { uri: resource.uri, bytes: whole.bytes, root, pointers: new Pointers(root, this.select) };
    this.#documents.set(resource.uri, parsed);
    this.#budget.countExternal(resource.uri, root.tree.size + root.tree.store.length);
    for (const [name, entity] of root.tree.origin(0).unparsedEntities ?? []) this.handler.unparsedEntity(name, entity);
    return parsed;
  }

  *#copy(top: XNode, document: Parsed, site: Site): Generator<XmlEvent> {
    const { tree } = top;
    const open: { readonly element: number; readonly scope: NamespaceScope }[] = [];
    for (let index = top.index; index < tree.after[top.index]; ) {
      const node = new XNode(tree, index);
      const parent = open.at(-1);
      const kind = tree.kind(index);
      this.#budget.spend(kind === Kind.Text ? tree.textLength[index] : 0);
      if (kind !== Kind.Element) {
        const text = tree.ownText(index++);
        if (kind === Kind.Text) yield text;
        else yield kind === Kind.Comment ? { kind: 'comment', text } : { kind: 'instruction', target: node.name, text };
      } else if (isXInclude(node, 'include')) {
        const base = parent && baseUriOf(new XNode(tree, parent.element));
        const place = { ...site, scope: parent?.scope ?? site.scope, base: base ?? site.base };
        const included = this.#include(node, document, place);
        const isRoot = tree.kind(tree.parent[index]) === Kind.Document;
        yield* isRoot ? asDocumentElement(included, () => placeIn(document, node)) : included;
        index = tree.after[index];
      } else if (isXInclude(node, 'fallback')) {
        fail(Code.BadInclusion, 'xi:fallback must be a child of xi:include', placeIn(document, node));
      } else {
        const scope = parent ? scopeOfChild(node, parent.scope) : scopeOfTop(node, site.scope, this.principal.dialect);
        const event = this.#start(node, scope, site);
        yield parent ? event : withBase(event, baseUriOf(node) ?? '', site.base, this.options.names);
        open.push({ element: index, scope: event.scope });
        index = tree.firstChild[index];
      }
      for (; open.length > 0 && tree.after[open[open.length - 1].element] === index; open.pop()) yield END;
    }
  }

  #start(element: XNode, scope: NamespaceScope, site: Site): StartEvent {
    const { tree, index, name } = element;
    const attributes = element.attributes().map((attribute): Attribute => {
      const type = tree.attributeTypes?.get(attribute.index);
      return {
        name: attribute.name,
        value: attribute.stringValue,
        type,
        offset: site.offset ?? tree.offsets?.[attribute.index],
      };
    });
    for (const { value } of attributes) this.#budget.spend(value.length);
    const offset = site.offset ?? tree.offsets?.[index];
    return { kind: 'start', name, scope, attributes, offset, base: tree.entityBases?.get(index) };
  }

  *#include(element: XNode, document: Parsed, outer: Site): Generator<XmlEvent> {
    const key = `${element.tree.id} ${element.index}`;
    const level = { name: key, isOpen: false };
    try {
      if (this.#open.has(key)) refuse('this xi:include includes itself');
      this.#open.add(key);
      this.#budget.enter(level);
      const content = this.#contentOrFallback(element, document);
      const site = { ...outer, offset: outer.offset ?? element.tree.offsets?.[element.index] };
      if (typeof content === 'string') yield content;
      else for (const node of content.nodes) yield* this.#copy(node, content.document, site);
      this.#budget.leave(level);
      this.#open.delete(key);
    } catch (error) {
      throw error instanceof XsltError ? error.at(placeIn(document, element)) : error;
    }
  }

  #contentOrFallback(element: XNode, document: Parsed): string | { document: Parsed; nodes: XNode[] } {
    const children = element.elements();
    const fallbacks = children.filter((child) => isXInclude(child, 'fallback'));
    if (fallbacks.length > 1 || children.some((child) => isXInclude(child, 'include'))) {
      refuse('xi:include can hold one xi:fallback, and no xi:include');
    }
    try {
      return this.#content(element, document);
    } catch (error) {
      if (!(error instanceof XsltError && RESOURCE_ERRORS.includes(error.code) && fallbacks.length > 0)) throw error;
      const { code, message, notes } = error;
      if (code !== Code.Unreadable) {
        this.options.warn?.({ severity: 'warning', code, message, notes, place: placeIn(document, element) });
      }
      return { document, nodes: fallbacks[0].children() };
    }
  }

  #content(element: XNode, including: Parsed): string | { document: Parsed; nodes: XNode[] } {
    const [href, fragment] = (element.attributeValue('href') ?? '').split(/#(.*)/s);
    const parse = element.attributeValue('parse') ?? 'xml';
    const pointer = element.attributeValue('xpointer') ?? fragment;
    if (fragment !== undefined && !this.principal.dialect?.takesPointersInHref) {
      refuse('the href of xi:include cannot have a fragment: use the xpointer attribute');
    }
    if (parse !== 'xml' && parse !== 'text') refuse(`parse must be xml or text, not ${parse}`);
    if (parse === 'text') {
      if (pointer !== undefined) refuse('xpointer cannot be used with parse="text"');
      return this.#text(this.#openResource(href, element), element.attributeValue('encoding'));
    }
    const known = href === '' ? including : this.#documents.get(resolveUri(href, baseUriOf(element)));
    const parsed = known ?? this.#parse(this.#openResource(href, element));
    const document = pointer === undefined || parsed === including ? parsed : this.#complete(parsed);
    const found = pointer === undefined ? [document.root] : document.pointers.identify(pointer, this.principal.dialect);
    if (found.length === 0) {
      fail(Code.Unreadable, `the pointer ${pointer} identifies nothing in ${href || 'this document'}`);
    }
    if (found.some(({ kind }) => kind === Kind.Attribute || kind === Kind.Namespace)) {
      refuse(`the pointer ${pointer} identifies an attribute or a namespace, which cannot be included`);
    }
    return { document, nodes: found.flatMap((node) => (node.kind === Kind.Document ? node.children() : node)) };
  }

  #openResource(href: string, element: XNode): Resource {
    const { resolveEntity } = this.options;
    const { skipsDtd, skipsDefaults, subsets } = this.principal;
    if (!resolveEntity) fail(Code.Unreadable, `cannot read ${href}: other files are not available`);
    return { ...resolveEntity(href, undefined, baseUriOf(element) ?? ''), skipsDtd, skipsDefaults, subsets };
  }

  #text({ uri, source, encoding }: Resource, declared: string | undefined): string {
    const text = decodeText(readAll(source), encoding ?? declared);
    if (NON_CHARACTER.test(text)) refuse('the included text holds a character that XML does not allow');
    this.#budget.countExternal(uri, text.length);
    return text;
  }
}

function placeIn({ uri, bytes }: Parsed, { tree, index, name }: XNode): Place {
  const source = { uri, bytes: () => bytes };
  return placeOf({ source, offset: tree.offsets?.[index] ?? 0, from: 0, to: name.lexical.length + 1 });
}

/**
 * Reads a resource with its `xi:include` elements replaced. Included files are opened through the same resolver as its
 * external entities, so the same trust rules apply.
 */
export function withXInclude(resource: Resource, select?: SelectNodes): Resource {
  return {
    ...resource,
    reader(given, handler, all) {
      const whole = resource.reader ? undefined : normalized(given);
      if (whole && !MAY_INCLUDE.test(decodeUtf8(whole.bytes)))
        return openReader({ ...whole, reader: undefined }, handler, all);
      const { names, warn, resolveEntity, dropsIgnorableSpace } = all;
      const options = { names, warn, dropsIgnorableSpace, resolveEntity: given.resolveEntity ?? resolveEntity };
      const principal = { ...(whole ?? given), reader: resource.reader };
      return replay(new Inclusions(principal, handler, options, select).events(), handler);
    },
  };
}
