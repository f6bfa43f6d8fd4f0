import type { AttributeUse } from '../schema/components/declarations.ts';
import { DocumentBuilder } from '../tree/document-builder.ts';
import { Kind } from '../tree/kind.ts';
import type { ByteStore } from '../xml/byte-store.ts';
import {
  type AttributeList,
  AttributeType,
  type Resource,
  type UnparsedEntity,
  type XmlHandler,
} from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { type NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import { openReader } from '../xml/parser.ts';
import { annotate, annotationOf, noteIdentifier, type TypeAnnotation } from './annotations.ts';
import { type Assessing, elementAnnotation } from './assessor.ts';

function prefixFor(uri: string, scope: NamespaceScope): string {
  if (uri === '' || uri === XML_NAMESPACE) return uri && 'xml';
  const bound = scope.bindings().find(([prefix, each]) => prefix !== '' && each === uri);
  let count = 0;
  while (!bound && scope.lookup(`ns${count}`)) count++;
  return bound ? bound[0] : `ns${count}`;
}

/** Stands between a reader and a tree, and builds what validation makes of the document (XDM 3.1, 3.3). */
class TypingHandler implements XmlHandler {
  readonly store: ByteStore;
  readonly #open: TypeAnnotation[] = [];

  constructor(
    private readonly builder: DocumentBuilder,
    private readonly assessor: Assessing,
    private readonly annotates: boolean,
  ) {
    this.store = builder.store;
  }

  startElement(name: Name, written: NamespaceScope, attributes: AttributeList, offset: number): void {
    const { builder } = this;
    const { tree } = builder;
    const { count } = attributes;
    const assessment = this.assessor.startElement(name, written, attributes, offset);
    const { type, attributeTypes, defaults } = assessment;
    let scope = written;
    for (const use of defaults) scope = this.#addDefault(use, attributes, scope);
    builder.startElement(name, scope, attributes, offset);
    const annotation = this.assessor.annotation ?? elementAnnotation(assessment);
    this.#open.push(annotation);
    if (this.annotates) annotate(tree, builder.current, annotation);
    for (let i = 0, node = builder.current + 1; i < attributes.count; i++, node++) {
      const own = i < count ? type && attributeTypes[i] : defaults[i - count].type;
      const its = own && annotationOf(own);
      if (this.annotates) annotate(tree, node, its);
      if (its?.mayIdentify) noteIdentifier(tree, node, its.identifierType(tree.ownText(node), scope));
    }
    attributes.count = count;
  }

  text(start: number, end: number, offset: number): void {
    const { builder, store } = this;
    const parent = this.#open.at(-1);
    this.assessor.textBytes(store.bytes, start, end, offset);
    if (parent?.content === 'element-only') store.length = start;
    // The text is added directly, since `xsl:strip-space` must not change a typed value (XSLT 3.0, 4.4.2).
    else if (parent?.content === 'simple' && this.annotates)
      builder.tree.add(Kind.Text, builder.current, start, end - start);
    else builder.text(start, end, offset);
  }

  endElement(): void {
    const { tree, current } = this.builder;
    const annotation = this.#open.pop() as TypeAnnotation;
    const supplied = this.assessor.endElement();
    if (supplied) tree.addString(Kind.Text, current, supplied);
    this.builder.endElement();
    if (!annotation.mayIdentify) return;
    // The text of a streamed element may be gone by now. IDs are never looked up in such a tree.
    const text = tree.stringValue(current);
    if (text !== '') noteIdentifier(tree, current, annotation.identifierType(text, tree.scope(current)));
  }

  comment(text: string): void {
    this.builder.comment(text);
  }

  processingInstruction(target: Name, text: string): void {
    this.builder.processingInstruction(target, text);
  }

  unparsedEntity(name: string, entity: UnparsedEntity): void {
    this.assessor.unparsedEntity(name);
    this.builder.unparsedEntity(name, entity);
  }

  entityBase(uri: string): void {
    this.builder.entityBase(uri);
  }

  /** Adds an attribute with its default value. Returns the scope, extended to bind the attribute's prefix. */
  #addDefault({ name, constraint }: AttributeUse, attributes: AttributeList, scope: NamespaceScope): NamespaceScope {
    const { store } = this;
    const prefix = prefixFor(name.uri, scope);
    const i = attributes.count++;
    attributes.names[i] = this.builder.tree.names.intern(prefix, name.uri, name.local);
    attributes.types[i] = AttributeType.Other;
    attributes.starts[i] = store.length;
    store.append(constraint?.text ?? '');
    attributes.ends[i] = store.length;
    attributes.values[i] = store.bytes;
    return prefix ? scope.ensure(prefix, name.uri) : scope;
  }
}

/**
 * Wraps a resource so that it is validated when a tree is built of it, streamed or not. Without `annotates`, the tree
 * gets only the schema's defaults and IDs.
 */
export function typedResource(resource: Resource, newAssessor: () => Assessing, annotates = true): Resource {
  return {
    ...resource,
    reader(opened, handler, options) {
      const typing =
        handler instanceof DocumentBuilder ? new TypingHandler(handler, newAssessor(), annotates) : handler;
      return openReader({ ...opened, reader: resource.reader }, typing, options);
    },
  };
}
