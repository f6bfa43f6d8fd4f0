import type { AttributeList, EventReader, Resource } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { openReader } from '../xml/parser.ts';
import { DocumentBuilder, type DocumentOptions } from './document-builder.ts';
import type { Keeper } from './keeper.ts';
import { Kind, NONE } from './kind.ts';
import type { Forest, Tree } from './tree.ts';

/** The value in the `after` column of a node whose end has not been parsed yet. */
export const OPEN = 2 ** 31 - 1;
const BYTES_PER_NODE = 8;

/**
 * Records the lengths of the tree's stores after each open element's start tag. Releasing the element's children
 * truncates the stores to those lengths.
 */
class MarkingBuilder extends DocumentBuilder {
  depth = 0;
  hasLeftDocumentElement = false;
  readonly storeMarks = [0];
  readonly stringMarks = [0];
  readonly scopeMarks = [1];

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset = 0): void {
    super.startElement(name, scope, attributes, offset);
    const { tree } = this;
    const depth = ++this.depth;
    tree.after[this.current] = OPEN;
    this.storeMarks[depth] = tree.store.length;
    this.stringMarks[depth] = tree.strings.length;
    this.scopeMarks[depth] = tree.scopes.length;
  }

  override endElement(): void {
    this.hasLeftDocumentElement = --this.depth === 0;
    super.endElement();
  }
}

/**
 * Streams a document into a tree that holds only a part of it at a time. The parser runs only as far as generated code
 * asks. When a loop moves on from a child of an open element, that child is released: its part of the arrays is used
 * again. Ancestors and their attributes stay.
 */
export class Feed {
  readonly tree: Tree;
  /** Called before the nodes from an index on are released. */
  beforeRelease: ((from: number) => void) | undefined = undefined;
  /** The lowest index that has been released since the keeper last reset this. */
  lowestReleased = OPEN;
  keeper: Keeper | undefined = undefined;
  readonly #builder: MarkingBuilder;
  readonly #reader: EventReader;
  /** The node that `complete` was last called for. */
  #completed = NONE;
  /**
   * The parser's error, thrown again by every later read. A variable can defer an error, and the reads that follow must
   * not mistake the failure for the end of the document.
   */
  #failure: unknown;

  /** Reads as far as the start tag of the document element. */
  constructor(
    forest: Forest,
    private readonly resource: Resource,
    options: DocumentOptions,
    /** Gives an error of the parser the code and phase that it has for this document. */
    private readonly explain: (error: unknown) => unknown,
  ) {
    this.tree = forest.plant(1024, 1 << 17);
    this.tree.feed = this;
    this.tree.borrowers = new Set();
    this.#builder = new MarkingBuilder(this.tree, resource.uri, options).takeBatches();
    this.tree.after[0] = OPEN;
    this.#reader = openReader(resource, this.#builder, { ...options, names: forest.names });
    while (this.#builder.current === 0) this.#step();
  }

  get documentElement(): Name | undefined {
    const { tree } = this;
    let node = 1;
    while (node < tree.size && tree.kind(node) !== Kind.Element) node++;
    return node < tree.size ? tree.name(node) : undefined;
  }

  /** The first child of a node, or `NONE`. */
  first(parent: number): number {
    return this.#childAt(parent, this.tree.childrenStart(parent));
  }

  /** The first of a node's attributes and children, or `NONE`. */
  firstContent(parent: number): number {
    return this.#childAt(parent, parent + 1);
  }

  /** Releases a child, read or not, and gives the one after it, or `NONE`. */
  next(parent: number, child: number): number {
    const { tree } = this;
    if (tree.after[child] === OPEN) this.skip(child);
    const isLast = tree.after[child] === tree.size && this.#builder.current === parent;
    if (!isLast || parent === 0 || child < tree.firstChild[parent]) return this.#childAt(parent, tree.after[child]);
    this.#releaseChildren(parent);
    return this.#childAt(parent, tree.size);
  }

  /** The next descendant of `top`, or `NONE`. The subtree of the node that was just completed is passed over. */
  nextDescendant(top: number, node: number): number {
    let next = node !== this.#completed ? this.first(node) : NONE;
    this.#completed = NONE;
    for (let at = node; next === NONE && at !== top; ) {
      const parent = this.tree.parent[at];
      next = this.next(parent, at);
      at = parent;
    }
    return next;
  }

  /** Reads the rest of a node's subtree, and keeps it. */
  complete(node: number): void {
    const { tree } = this;
    if (node === 0)
      tree.reserve(Math.ceil((this.resource.source.size ?? 0) / BYTES_PER_NODE), this.resource.source.size ?? 0);
    while (tree.after[node] === OPEN) this.#step();
    this.#completed = node;
  }

  /** Reads the rest of a node's subtree without keeping it. It must be well-formed all the same. */
  skip(node: number): void {
    const { tree } = this;
    while (tree.after[node] === OPEN) {
      if (this.#builder.current > 0) this.#releaseChildren(this.#builder.current);
      this.#step();
    }
  }

  close(): void {
    this.#reader.close();
  }

  #childAt(parent: number, index: number): number {
    const { tree } = this;
    while (index >= tree.size && tree.after[parent] === OPEN) this.#step();
    return index < tree.after[parent] ? index : NONE;
  }

  #step(): void {
    if (this.#failure) throw this.#failure;
    try {
      // After the document element ends, read on to the end of the document. Otherwise the document node would stay
      // open, and a plain loop over its children would run past the last one.
      while (this.#reader.next()) if (!this.#builder.hasLeftDocumentElement) return;
    } catch (error) {
      this.close();
      this.#failure = this.explain(error);
      throw this.#failure;
    }
    this.close();
    this.#builder.endElement();
  }

  /** `parent` is the innermost open element. */
  #releaseChildren(parent: number): void {
    this.#completed = NONE;
    const from = this.tree.firstChild[parent];
    if (from < this.lowestReleased) this.lowestReleased = from;
    this.beforeRelease?.(from);
    const { depth, storeMarks, stringMarks, scopeMarks } = this.#builder;
    this.tree.truncate(from, storeMarks[depth], stringMarks[depth], scopeMarks[depth]);
  }
}
