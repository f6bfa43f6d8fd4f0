import { decodeUtf8 } from '../bytes/utf8.ts';
import type { Typing } from '../tree/annotation.ts';
import { baseUriOf } from '../tree/base-uri.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { ResultBuilder } from '../tree/result-builder.ts';
import type { Sink } from '../tree/sink.ts';
import type { Origin, Tree } from '../tree/tree.ts';
import type { Item } from '../xdm/sequence.ts';
import type { Name } from '../xml/names.ts';
import { type NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import { Output } from './output.ts';
import type { Run } from './run.ts';

/**
 * Opens outputs that turn what instructions write into a value. Closing one gives the value and frees the output for
 * reuse; one that an error interrupts is simply dropped.
 */
export class Captures {
  readonly #documents: DocumentCapture[] = [];
  readonly #sequences: SequenceCapture[] = [];
  readonly #texts: TextCapture[] = [];

  constructor(
    private readonly run: Run,
    private readonly Document = DocumentCapture,
    private readonly Items = SequenceCapture,
  ) {}

  document(origin: Origin): DocumentCapture {
    return (this.#documents.pop() ?? new this.Document(this.run, this.#documents)).open(origin);
  }

  sequence(origin: Origin): SequenceCapture {
    return (this.#sequences.pop() ?? new this.Items(this.run, this.#sequences)).open(origin);
  }

  text(): TextCapture {
    return this.#texts.pop() ?? new TextCapture(this.run, this.#texts);
  }
}

/** Captures what is written as a temporary tree. */
export class DocumentCapture extends Output {
  declare protected readonly sink: ResultBuilder;
  #root = 0;

  constructor(
    run: Run,
    private readonly free: DocumentCapture[],
  ) {
    super(run, new ResultBuilder(run.forest));
  }

  open(origin: Origin): this {
    this.afterAtomic = false;
    this.#root = this.sink.startRoot(origin);
    this.sink.startDocument();
    return this;
  }

  close(): XNode {
    this.sink.endElement();
    this.free.push(this);
    return new XNode(this.sink.tree, this.#root);
  }
}

class TextSink implements Sink {
  value = '';

  text(text: string): void {
    this.value += text;
  }

  textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.value += decodeUtf8(bytes, start, end);
  }

  rawText(text: string): void {
    this.value += text;
  }

  startElement(): void {}
  endElement(): void {}
  comment(): void {}
  processingInstruction(): void {}
}

/** Captures the string value that a temporary tree would have, without building the tree. */
class TextCapture extends Output {
  declare protected readonly sink: TextSink;

  constructor(
    run: Run,
    private readonly free: TextCapture[],
  ) {
    super(run, new TextSink());
  }

  close(): string {
    const { value } = this.sink;
    this.sink.value = '';
    this.afterAtomic = false;
    this.free.push(this);
    return value;
  }
}

const NO_ORIGIN: Origin = { baseUri: undefined };

function originOfCopy(original: XNode): Origin {
  const { unparsedEntities } = original.tree.origin(original.index);
  return {
    baseUri: baseUriOf(original),
    unparsedEntities: original.kind === Kind.Document ? unparsedEntities : undefined,
  };
}

/**
 * Captures what is written as a sequence of items. Each node constructed at the top level is the root of a new tree.
 */
export class SequenceCapture extends Output {
  declare protected readonly sink: ResultBuilder;
  #items: Item[] = [];
  #origin!: Origin;
  /** Set while the next root is a copy, which keeps the base URI of the original. */
  #original: XNode | undefined;

  constructor(
    run: Run,
    private readonly free: SequenceCapture[],
  ) {
    super(run, new ResultBuilder(run.forest));
  }

  open(origin: Origin): this {
    this.#items = [];
    this.#origin = origin;
    return this;
  }

  close(): Item[] {
    this.free.push(this);
    return this.#items;
  }

  override startElement(name: Name, scope: NamespaceScope, inheritNamespaces = true, _typing?: Typing): void {
    if (this.depth === 0) this.#startRoot(this.#origin);
    super.startElement(name, scope, inheritNamespaces);
  }

  override startDocument(): void {
    if (this.depth === 0) {
      this.#startRoot(this.#origin);
      this.sink.startDocument();
    }
    super.startDocument();
  }

  override endDocument(): void {
    super.endDocument();
    if (this.depth === 0) this.sink.endElement();
  }

  override attribute(name: Name, value: string): void {
    if (this.depth > 0) super.attribute(name, value);
    else this.#leaf(Kind.Attribute, name, value);
  }

  override namespace(prefix: string, uri: string): void {
    if (this.depth > 0) super.namespace(prefix, uri);
    else this.#leaf(Kind.Namespace, this.run.forest.names.intern('', '', prefix), uri);
  }

  override text(text: string): void {
    if (this.depth > 0) super.text(text);
    else this.#leaf(Kind.Text, undefined, text);
  }

  override rawText(text: string): void {
    if (this.depth > 0) {
      super.rawText(text);
    } else {
      this.text(text);
      this.sink.tree.extra[this.sink.tree.size - 1] = 1;
    }
  }

  override textOf(tree: Tree, node: number): void {
    this.text(tree.stringValue(node));
  }

  override comment(text: string, isOdd?: boolean): void {
    if (this.depth > 0) super.comment(text, isOdd);
    else this.#leaf(Kind.Comment, undefined, text);
  }

  override processingInstruction(target: Name, text: string, isOdd?: boolean): void {
    if (this.depth > 0) super.processingInstruction(target, text, isOdd);
    else this.#leaf(Kind.ProcessingInstruction, target, text);
  }

  override item(item: Item): void {
    if (this.depth > 0) super.item(item);
    else this.run.memory.grown(this.#items.push(item));
  }

  override startCopy(
    tree: Tree,
    node: number,
    copyNamespaces: boolean,
    inheritNamespaces: boolean,
    _typing?: Typing,
  ): boolean {
    this.#willCopy(tree, node);
    return super.startCopy(tree, node, copyNamespaces, inheritNamespaces);
  }

  override copyNode(tree: Tree, top: number, copyNamespaces: boolean): void {
    // A copied xml:base attribute is resolved against the base URI of the instruction (XSLT 3.0, 11.9.2).
    if (this.depth === 0 && new XNode(tree, top).attributeValue('base', XML_NAMESPACE) === undefined)
      this.#willCopy(tree, top);
    super.copyNode(tree, top, copyNamespaces);
  }

  protected override copyAttribute(tree: Tree, node: number): void {
    if (this.depth > 0) super.copyAttribute(tree, node);
    else this.attribute(tree.name(node), tree.ownText(node));
  }

  #willCopy(tree: Tree, node: number): void {
    if (this.depth === 0 && tree.kind(node) <= Kind.Element) this.#original = new XNode(tree, node);
  }

  #startRoot(origin: Origin): void {
    const root = this.sink.startRoot(this.#original ? originOfCopy(this.#original) : origin);
    this.#original = undefined;
    this.#items.push(new XNode(this.sink.tree, root));
  }

  #leaf(kind: Kind, name: Name | undefined, text: string): void {
    this.#startRoot(kind === Kind.ProcessingInstruction ? this.#origin : NO_ORIGIN);
    this.sink.leaf(kind, name, text);
  }
}
