import { fail } from '../diagnostics/error.ts';
import type { Annotation, Typing } from '../tree/annotation.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import type { Sink } from '../tree/sink.ts';
import { IN_STRINGS, type Tree } from '../tree/tree.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import { AttributeType } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { ResultScopes } from './result-scopes.ts';
import type { Run } from './run.ts';
import { StartTag } from './start-tag.ts';

/** What instructions write to: an `Output`, or a filter in front of one. */
export type Receiver = Omit<Output, 'hasContent'>;

/** Evaluates a sequence constructor. */
export type Content = (out: Receiver) => void;

/**
 * Applies the rules for complex content (XSLT 3.0, 5.7.1), and feeds a sink. The type annotations that it is given
 * matter only to the subclasses that build the trees of a schema-aware run.
 */
export class Output {
  /** Whether the sink has been given anything. */
  hasContent = false;
  /** How many elements and documents are open. */
  protected depth = 0;
  protected afterAtomic = false;
  /** For each depth, the scope that a child inherits. */
  readonly #scopes = [NamespaceScope.INITIAL];
  /** For each depth, whether it is a document, whose children become those of the enclosing node. */
  readonly #isDocument = [true];
  readonly #tag: StartTag;
  readonly #namespaces: ResultScopes;
  /** xsltproc's `xsl:copy` copies only the namespaces that the element itself declares. */
  readonly #copiesDeclaredOnly: boolean;
  #inTag = false;
  #passesNamespacesOn = true;

  constructor(
    protected readonly run: Run,
    protected readonly sink: Sink,
  ) {
    this.#namespaces = run.state(ResultScopes);
    this.#tag = new StartTag(run, this.#namespaces);
    this.#copiesDeclaredOnly = run.dialect.copiesDeclaredNamespacesOnly;
  }

  /** `scope` holds the namespaces to copy to the element. With the empty name, only its children are written. */
  startElement(name: Name, scope: NamespaceScope, inheritNamespaces = true, _typing?: Typing): void {
    if (name.id === 0) {
      this.startDocument();
      return;
    }
    this.#startContent();
    this.#tag.open(name, this.#scopes[this.depth], scope);
    this.#isDocument[++this.depth] = false;
    this.#inTag = true;
    this.#passesNamespacesOn = inheritNamespaces;
  }

  endElement(): void {
    if (this.#isDocument[this.depth]) {
      this.endDocument();
      return;
    }
    this.#startContent();
    this.depth--;
    this.sink.endElement();
  }

  startDocument(): void {
    this.afterAtomic = false;
    this.#scopes[this.depth + 1] = this.#scopes[this.depth];
    this.#isDocument[++this.depth] = true;
  }

  endDocument(): void {
    this.afterAtomic = false;
    this.#scopes[this.depth - 1] = this.#scopes[this.depth];
    this.depth--;
  }

  attribute(name: Name, value: string, _annotation?: Annotation): void {
    if (this.#takesAttributes(name)) this.#tag.setAttribute(name, value, 0, 0, AttributeType.Other);
  }

  namespace(prefix: string, uri: string): void {
    if (this.#takesAttributes(undefined)) this.#tag.addNamespace(prefix, uri);
  }

  text(text: string): void {
    this.afterAtomic = false;
    if (text === '') return;
    this.#startContent();
    this.sink.text(text);
  }

  rawText(text: string): void {
    this.afterAtomic = false;
    if (text === '') return;
    this.#startContent();
    this.sink.rawText(text);
  }

  /** Writes a node's string value as text, in bytes where it is still bytes. */
  textOf(tree: Tree, node: number): void {
    if (tree.kind(node) > Kind.Element) {
      this.#ownText(tree, node);
      return;
    }
    this.afterAtomic = false;
    for (let i = tree.firstChild[node], end = tree.after[node]; i < end; i++) {
      if (tree.tag[i] === Kind.Text) this.#ownText(tree, i);
    }
  }

  comment(text: string, isOdd?: boolean): void {
    this.#startContent();
    this.sink.comment(text, isOdd);
  }

  processingInstruction(target: Name, text: string, isOdd?: boolean): void {
    this.#startContent();
    this.sink.processingInstruction(target, text, isOdd);
  }

  /**
   * Adds an existing item. An output that builds a tree copies a node, while a `SequenceCapture` keeps the item itself.
   */
  item(item: Item): void {
    if (item instanceof XNode) {
      this.copyNode(item.tree, item.index, true);
    } else if (item instanceof FunctionItem) {
      this.items((item.members() ?? fail('XTDE0450', 'a function or map cannot be part of a tree')).flatMap(toArray));
    } else {
      const text = this.run.conversions.string(item);
      this.text(this.afterAtomic && !this.run.dialect.hasXPath1Values ? ` ${text}` : text);
      this.afterAtomic = true;
    }
  }

  /** Adds a deep copy of an item. */
  copyOf(item: Item, copyNamespaces: boolean, typing?: 'preserve'): void {
    if (item instanceof XNode) this.copyNode(item.tree, item.index, copyNamespaces, typing);
    else this.item(item);
  }

  items(sequence: Sequence): void {
    for (const item of toArray(sequence)) this.item(item);
  }

  /** Copies a node without what is below it. True if it is left open for content, until `endCopy`. */
  startCopy(tree: Tree, node: number, copyNamespaces: boolean, inheritNamespaces: boolean, _typing?: Typing): boolean {
    if (tree.kind(node) !== Kind.Element) return this.#startOtherCopy(tree, node);
    const declaredOnly = copyNamespaces && this.#copiesDeclaredOnly;
    const declared = declaredOnly ? this.#namespaces.declaredBy(tree, node) : NamespaceScope.INITIAL;
    this.startElement(tree.name(node), declared, inheritNamespaces);
    if (copyNamespaces && !declaredOnly) this.#tag.copyNamespaces(tree, node);
    return true;
  }

  endCopy(): void {
    this.endElement();
  }

  /** Copies a node and all below it, without recursion: documents can be very deep. */
  copyNode(tree: Tree, top: number, copyNamespaces: boolean, _typing?: 'preserve'): void {
    const outside = tree.parent[top];
    const end = tree.after[top];
    if (tree.kind(top) !== Kind.Element) {
      if (!this.#startOtherCopy(tree, top)) return;
    } else {
      this.startElement(tree.name(top), NamespaceScope.INITIAL);
      if (copyNamespaces) this.#tag.copyNamespaces(tree, top);
    }
    for (let open = top, node = top + 1; ; node++) {
      for (; open !== outside && tree.after[open] === node; open = tree.parent[open]) this.endElement();
      if (node === end) return;
      if (tree.kind(node) === Kind.Element) {
        this.startElement(
          tree.name(node),
          copyNamespaces ? this.#namespaces.declaredBy(tree, node) : NamespaceScope.INITIAL,
        );
        open = node;
      } else {
        this.#startOtherCopy(tree, node);
      }
    }
  }

  protected copyAttribute(tree: Tree, node: number): void {
    const name = tree.name(node);
    if (!this.#takesAttributes(name)) return;
    const start = tree.textStart[node];
    const length = tree.textLength[node];
    const value = length === IN_STRINGS ? tree.strings[start] : tree.store.bytes;
    tree.lend(this.#tag.attributes);
    this.#tag.setAttribute(name, value, start, start + length, tree.attributeTypes?.get(node) ?? AttributeType.Other);
  }

  #startOtherCopy(tree: Tree, node: number): boolean {
    switch (tree.kind(node)) {
      case Kind.Document:
        this.startDocument();
        return true;
      case Kind.Attribute:
        this.copyAttribute(tree, node);
        break;
      case Kind.Text:
        if (tree.extra[node] === 0) this.textOf(tree, node);
        else this.rawText(tree.ownText(node));
        break;
      case Kind.Comment:
        this.comment(tree.ownText(node), tree.extra[node] !== 0);
        break;
      case Kind.ProcessingInstruction:
        this.processingInstruction(tree.name(node), tree.ownText(node), tree.extra[node] !== 0);
        break;
      default:
        this.namespace(tree.name(node).local, tree.ownText(node));
    }
    return false;
  }

  #ownText(tree: Tree, node: number): void {
    const length = tree.textLength[node];
    if (length <= 0) {
      this.text(tree.ownText(node));
    } else {
      this.#startContent();
      this.sink.textBytes(tree.store.bytes, tree.textStart[node], tree.textStart[node] + length);
    }
  }

  #takesAttributes(name: Name | undefined): boolean {
    this.afterAtomic = false;
    if (this.#inTag && !this.#isDocument[this.depth]) return true;
    const what = name ? `the attribute ${name.lexical}` : 'a namespace node';
    if (this.#isDocument[this.depth]) this.run.recover('XTDE0420', `${what} has no element to belong to`);
    else this.run.recover('XTDE0410', `${what} comes after the element's children`);
    return false;
  }

  #startContent(): void {
    this.afterAtomic = false;
    this.hasContent = true;
    if (this.#inTag) this.#closeTag();
  }

  #closeTag(): void {
    const tag = this.#tag;
    this.#inTag = false;
    tag.fixUp();
    this.sink.startElement(tag.name, tag.scope, tag.attributes);
    this.#scopes[this.depth] = this.#passesNamespacesOn ? tag.scope : tag.withoutOwnNamespaces();
  }
}
