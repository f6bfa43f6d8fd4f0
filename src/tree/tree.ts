import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import { ByteStore } from '../xml/byte-store.ts';
import type { AttributeList, AttributeType, UnparsedEntity } from '../xml/events.ts';
import type { Name, NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import type { AnnotationColumn } from './annotation.ts';
import type { Feed } from './feed.ts';
import { Kind, NONE, Tag } from './kind.ts';
import { TagIndex } from './tag-index.ts';

/** What a root node knows about where it came from. */
export interface Origin {
  readonly baseUri: string | undefined;
  readonly documentUri?: string;
  readonly unparsedEntities?: Map<string, UnparsedEntity>;
}

/** The trees of one transformation: they share names, and are numbered to give them a stable order. */
export class Forest {
  /** How many nodes streaming has released. */
  released = 0;
  #trees = 0;

  constructor(readonly names: NameTable) {}

  plant(nodes: number, textBytes: number): Tree {
    return new Tree(this, this.#trees++, nodes, textBytes);
  }
}

/** Where a new tree is built. */
export type Ground = Pick<Forest, 'plant' | 'names'>;

/** A special `textLength`, which means that the node's text is `strings[textStart]` and not a range of `store`. */
export const IN_STRINGS = -1;
const MOST_NODES = 2 ** 31 - 1;
/** A range of up to this many nodes is quicker to scan than to look up in the `TagIndex`. */
const NEAR = 64;
const COLUMNS = 6;
/** The columns of a tree of up to this many nodes share one buffer, since each buffer is slow to make and to free. */
const MOST_SHARING = 1 << 12;

/**
 * Nodes in parallel typed arrays, in document order: an element, its attributes, then its descendants. A tree may
 * hold several roots one after another, which is what makes temporary trees cheap.
 */
export class Tree {
  readonly names: NameTable;
  size = 0;
  tag!: Int32Array;
  parent!: Int32Array;
  /** The first node after the subtree: the next sibling, if there is one. */
  after!: Int32Array;
  /**
   * For a prefixed name, its id. For text, 1 if it is exempt from escaping. Mostly zero, and pages that are never
   * written cost no memory.
   */
  extra!: Int32Array;
  textStart!: Uint32Array;
  textLength!: Int32Array;
  /**
   * `firstChild` and `scopeId` are the same arrays as the two text columns, which elements and documents do not need.
   */
  firstChild!: Uint32Array;
  scopeId!: Int32Array;

  readonly store: ByteStore;
  readonly strings: string[] = [];
  readonly scopes: NamespaceScope[] = [NamespaceScope.INITIAL];
  readonly scopeIds = new Map<NamespaceScope, number>();
  /** The roots in order, and the origin of each. */
  readonly roots: number[] = [];
  readonly origins: Origin[] = [];
  attributeTypes: Map<number, AttributeType> | undefined = undefined;
  /** Only a tree that holds validated nodes has this column. */
  annotations: AnnotationColumn | undefined = undefined;
  /** The base URIs of nodes that begin an external entity. */
  entityBases: Map<number, string> | undefined = undefined;
  /** The byte offset of each node in its source; kept for stylesheets only. */
  offsets: number[] | undefined = undefined;
  /** Set while the tree is being streamed. */
  feed: Feed | undefined = undefined;
  /** The tree that `parent` points into: this one, except for a tree of namespace nodes. */
  host: Tree = this;
  /** The namespace nodes made so far, and for each element the index of its first one. */
  namespaceNodes: { readonly tree: Tree; readonly firstOf: Map<number, number> } | undefined = undefined;
  /** In a streamed tree, the attribute lists of unfinished start tags whose values point into `store`. See `lend`. */
  borrowers: Set<AttributeList> | undefined = undefined;
  #index: TagIndex | undefined = undefined;

  constructor(
    readonly forest: Forest,
    readonly id: number,
    nodes: number,
    textBytes: number,
  ) {
    this.names = forest.names;
    this.store = new ByteStore(textBytes);
    this.#allocate(nodes);
  }

  /** Appends a node with nothing below it, and returns its index. */
  add(tag: number, parent: number, textStart: number, textLength: number): number {
    const node = this.size;
    if (node === this.tag.length) this.#grow();
    this.size = node + 1;
    this.tag[node] = tag;
    this.parent[node] = parent;
    this.after[node] = node + 1;
    this.textStart[node] = textStart;
    this.textLength[node] = textLength;
    return node;
  }

  /** Appends nodes whose columns the caller fills, and returns the index of the first. */
  extend(count: number): number {
    while (this.size + count > this.tag.length) this.#grow();
    this.size += count;
    return this.size - count;
  }

  addString(tag: number, parent: number, text: string): number {
    return this.add(tag, parent, this.strings.push(text) - 1, IN_STRINGS);
  }

  setAttributeType(attribute: number, type: AttributeType): void {
    this.attributeTypes ??= new Map();
    this.attributeTypes.set(attribute, type);
  }

  setEntityBase(node: number, uri: string): void {
    this.entityBases ??= new Map();
    this.entityBases.set(node, uri);
  }

  /** Makes room for a document of known size, so that the arrays are copied only once. */
  reserve(nodes: number, textBytes: number): void {
    if (nodes > this.tag.length) this.#resize(Math.min(nodes, MOST_NODES));
    this.store.reserve(Math.min(textBytes, 2 ** 31));
  }

  /**
   * Registers an attribute list whose values point into the store, so that `truncate` turns them into strings before
   * those bytes are reused.
   */
  lend(attributes: AttributeList): void {
    if (attributes.lender === this) return;
    attributes.lender = this;
    this.borrowers?.add(attributes);
  }

  /** Forgets the nodes from `size` on, and what they have added to the stores. */
  truncate(size: number, textBytes: number, strings: number, scopes: number): void {
    const { extra, attributeTypes, entityBases } = this;
    if (this.borrowers?.size) {
      for (const attributes of this.borrowers) attributes.detach();
      this.borrowers.clear();
    }
    if (this.size - size > NEAR) extra.fill(0, size, this.size);
    else for (let node = size; node < this.size; node++) extra[node] = 0;
    if (attributeTypes || entityBases) {
      for (let node = size; node < this.size; node++) {
        attributeTypes?.delete(node);
        entityBases?.delete(node);
      }
    }
    if (this.strings.length > strings) this.strings.length = strings;
    while (this.scopes.length > scopes) this.scopeIds.delete(this.scopes.pop() as NamespaceScope);
    this.forest.released += this.size - size;
    this.namespaceNodes = undefined;
    this.#index = undefined;
    this.store.length = textBytes;
    this.size = size;
  }

  kind(node: number): Kind {
    return this.tag[node] & Tag.KindMask;
  }

  /** Returns the empty name for a node that has no name. */
  name(node: number): Name {
    const code = this.tag[node] >> Tag.NameShift;
    return this.names.byId[code === 0 ? 0 : this.extra[node] || code];
  }

  scope(element: number): NamespaceScope {
    return this.scopes[this.scopeId[element]];
  }

  idOfScope(scope: NamespaceScope): number {
    const id = this.scopeIds.get(scope) ?? this.scopes.push(scope) - 1;
    this.scopeIds.set(scope, id);
    return id;
  }

  /** Where a node's children begin; they end at `after[node]`. */
  childrenStart(node: number): number {
    return (this.tag[node] & Tag.KindMask) <= Kind.Element ? this.firstChild[node] : node + 1;
  }

  /** The attribute with this tag, or `NONE`. */
  attribute(node: number, tag: number): number {
    const tags = this.tag;
    if ((tags[node] & Tag.KindMask) !== Kind.Element) return NONE;
    for (let i = node + 1, end = this.firstChild[node]; i < end; i++) if (tags[i] === tag) return i;
    return NONE;
  }

  /** The first child with this tag, or `NONE`. */
  child(node: number, tag: number): number {
    const { after, tag: tags } = this;
    for (let i = this.childrenStart(node), end = after[node]; i < end; i = after[i]) if (tags[i] === tag) return i;
    return NONE;
  }

  /** The first node with this tag from `start` up to `end`, or `end` if there is none. */
  nextTagged(tag: number, start: number, end: number): number {
    const tags = this.tag;
    const near = end - start > NEAR ? start + NEAR : end;
    for (let node = start; node < near; node++) if (tags[node] === tag) return node;
    if (near === end) return end;
    this.#index ??= new TagIndex(this);
    return this.#index.next(tag, near, end);
  }

  /** The last node with this tag between `start` and `end`, or `start` if there is none. */
  previousTagged(tag: number, start: number, end: number): number {
    const tags = this.tag;
    const near = end - start > NEAR ? end - NEAR : start;
    for (let node = end - 1; node > near; node--) if (tags[node] === tag) return node;
    if (near === start) return start;
    this.#index ??= new TagIndex(this);
    return this.#index.previous(tag, start, near + 1);
  }

  /** The nearest ancestor with this tag, as an index into `host`, or `NONE`. */
  ancestor(node: number, tag: number): number {
    const { host } = this;
    let above = this.parent[node];
    while (above !== NONE && host.tag[above] !== tag) above = host.parent[above];
    return above;
  }

  /** Where a node's following siblings end; they begin at `after[node]`. */
  siblingsEnd(node: number): number {
    const kind = this.kind(node);
    const parent = this.parent[node];
    return parent === NONE || kind === Kind.Attribute || kind === Kind.Namespace ? 0 : this.after[parent];
  }

  previousSibling(node: number): number {
    const parent = this.parent[node];
    if (parent === NONE || this.host !== this || node <= this.firstChild[parent]) return NONE;
    let sibling = node - 1;
    while (this.parent[sibling] !== parent) sibling = this.parent[sibling];
    return sibling;
  }

  /** The root above a node, as an index into `host`. */
  root(node: number): number {
    return this.host.roots[this.#rootNumber(node)];
  }

  origin(node: number): Origin {
    return this.host.origins[this.#rootNumber(node)];
  }

  stringValue(node: number): string {
    const tags = this.tag;
    if ((tags[node] & Tag.KindMask) > Kind.Element) return this.ownText(node);
    let text = '';
    for (let i = this.firstChild[node], end = this.after[node]; i < end; i++) {
      if (tags[i] === Kind.Text) text += this.ownText(i);
    }
    return text;
  }

  /** The text of a node that is neither an element nor a document. */
  ownText(node: number): string {
    const start = this.textStart[node];
    const length = this.textLength[node];
    return length === IN_STRINGS ? this.strings[start] : this.store.text(start, start + length);
  }

  /** Compares `ownText` with an ASCII text, without decoding the node's bytes to a string. */
  equalsAscii(node: number, text: string): boolean {
    const length = this.textLength[node];
    if (length === IN_STRINGS) return this.ownText(node) === text;
    if (length !== text.length) return false;
    const bytes = this.store.bytes;
    const start = this.textStart[node];
    for (let i = 0; i < length; i++) if (bytes[start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  #rootNumber(node: number): number {
    const { roots } = this.host;
    const target = this.host === this ? node : this.parent[node];
    let low = 0;
    let high = roots.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (roots[middle] <= target) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #allocate(capacity: number): void {
    const bytes = capacity * Int32Array.BYTES_PER_ELEMENT;
    const shared = capacity <= MOST_SHARING ? new ArrayBuffer(COLUMNS * bytes) : undefined;
    const column = (index: number) => [shared ?? new ArrayBuffer(bytes), shared ? index * bytes : 0, capacity] as const;
    this.tag = new Int32Array(...column(0));
    this.parent = new Int32Array(...column(1));
    this.after = new Int32Array(...column(2));
    this.extra = new Int32Array(...column(3));
    this.textStart = this.firstChild = new Uint32Array(...column(4));
    this.textLength = this.scopeId = new Int32Array(...column(5));
  }

  #grow(): void {
    if (this.tag.length === MOST_NODES) fail(Code.LimitExceeded, `the document has more than ${MOST_NODES} nodes`);
    this.#resize(Math.min(MOST_NODES, this.tag.length * 2 + 16));
  }

  #resize(capacity: number): void {
    const { tag, parent, after, extra, textStart, textLength } = this;
    this.#allocate(capacity);
    this.tag.set(tag);
    this.parent.set(parent);
    this.after.set(after);
    this.extra.set(extra);
    this.textStart.set(textStart);
    this.textLength.set(textLength);
  }
}
