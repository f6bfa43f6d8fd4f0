import { decodeUtf8, encodeUtf8 } from '../bytes/utf8.ts';
import type { Receiver } from '../runtime/output.ts';
import type { XNode } from '../tree/node.ts';
import type { Sink } from '../tree/sink.ts';
import type { AttributeList } from '../xml/events.ts';
import type { Name, NameTable } from '../xml/names.ts';
import { type NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import { annotationOf, type TypeAnnotation } from './annotations.ts';
import { type Assessor, elementAnnotation } from './assessor.ts';

/** Validates events as they come, and writes them on with their annotations and the schema's defaults. */
export class ValidatingSink implements Sink {
  readonly #open: TypeAnnotation[] = [];

  constructor(
    private readonly target: Receiver,
    private readonly assessor: Assessor,
    private readonly names: NameTable,
    /** The element of which the outermost one is a copy, and whose base URI it keeps. */
    private readonly original?: XNode,
  ) {}

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const { target, original } = this;
    const assessment = this.assessor.startElement(name, scope, attributes);
    const annotation = this.assessor.annotation ?? elementAnnotation(assessment);
    if (original && this.#open.length === 0) {
      target.startCopy(original.tree, original.index, false, true, annotation);
      for (const [prefix, uri] of scope.bindings()) target.namespace(prefix, uri);
    } else {
      target.startElement(name, scope, true, annotation);
    }
    this.#open.push(annotation);
    for (let i = 0; i < attributes.count; i++) {
      const type = assessment.type && assessment.attributeTypes[i];
      target.attribute(attributes.names[i], attributes.value(i), type && annotationOf(type));
    }
    for (const {
      name: { uri, local },
      type,
      constraint,
    } of assessment.defaults) {
      const added = this.names.intern(uri === XML_NAMESPACE ? 'xml' : '', uri, local);
      target.attribute(added, constraint?.text ?? '', annotationOf(type));
    }
  }

  endElement(): void {
    const supplied = this.assessor.endElement();
    if (supplied) this.target.text(supplied);
    this.#open.pop();
    this.target.endElement();
  }

  text(text: string): void {
    if (this.#keeps(text)) this.target.text(text);
  }

  textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.text(decodeUtf8(bytes, start, end));
  }

  rawText(text: string): void {
    if (this.#keeps(text)) this.target.rawText(text);
  }

  comment(text: string): void {
    this.target.comment(text);
  }

  processingInstruction(target: Name, text: string): void {
    this.target.processingInstruction(target, text);
  }

  /** Validates a text, and says whether to keep it. Whitespace in an element that holds only elements is dropped. */
  #keeps(text: string): boolean {
    const bytes = encodeUtf8(text);
    this.assessor.textBytes(bytes, 0, bytes.length);
    return this.#open.at(-1)?.content !== 'element-only';
  }
}
