import { namespaceNodes } from './far-axes.ts';
import type { Feed } from './feed.ts';
import { Kind, NONE } from './kind.ts';
import { XNode } from './node.ts';
import { IN_STRINGS, Tree } from './tree.ts';

/** An element or document, by its index in the streamed tree and in the copy. */
interface Copied {
  readonly original: number;
  readonly copy: number;
}

/**
 * Holds the members of one group after the parser has released them, as a copy of the streamed document that has only
 * them and their ancestors' start tags. Each node is copied once, however the members nest and whatever ancestors they
 * share, so identity and order are the same there. The members must come in document order.
 */
export class Keeper {
  readonly #source: Tree;
  readonly #tree: Tree;
  readonly #documentElement: number;
  /**
   * The sizes of the tree when it holds only the document's start, up to the attributes of the document element. That
   * part is never released, and has the same indexes as in the source.
   */
  readonly #start: Parameters<Tree['truncate']>;
  /** The ancestors to which more may be added, outermost first. */
  #open: Copied[] = [];
  /** The last subtree that was copied whole. */
  #whole: (Copied & { readonly end: number }) | undefined;

  constructor(private readonly feed: Feed) {
    const source = feed.tree;
    // The copy stands in for the source, so it takes the source's id, and with it the same place in document order.
    const tree = new Tree(source.forest, source.id, 64, 1024);
    tree.borrowers = new Set();
    [this.#source, this.#tree] = [source, tree];
    let element = 1;
    while (source.kind(element) !== Kind.Element) element++;
    this.#documentElement = element;
    tree.roots.push(0);
    tree.origins.push(source.origin(0));
    this.#append(0, source.firstChild[element], 0);
    this.#start = [tree.size, tree.store.length, tree.strings.length, tree.scopes.length];
  }

  /** Starts a new group, and discards the copies of the previous one. */
  clear(): void {
    this.#tree.truncate(...this.#start);
    this.#open = [0, this.#documentElement].map((index) => ({ original: index, copy: index }));
    this.#whole = undefined;
    this.#close();
  }

  keep({ tree: own, index, kind, name }: XNode): XNode {
    const tree = this.#tree;
    this.#forgetReleased();
    if (kind !== Kind.Attribute && kind !== Kind.Namespace)
      return new XNode(tree, this.#inWhole(index) ?? this.#copyWhole(index));
    const owner = own.parent[index];
    const element = this.#inWhole(owner) ?? this.#copyStartTags(owner);
    this.#close();
    if (kind === Kind.Attribute) return new XNode(tree, element + index - owner);
    return namespaceNodes(tree, element).find((each) => each.name === name) as XNode;
  }

  /** Forgets the copied nodes that the feed has released, since their indexes now belong to other nodes. */
  #forgetReleased(): void {
    const { lowestReleased } = this.feed;
    this.feed.lowestReleased = this.#source.size;
    while (this.#innermost.original >= lowestReleased) this.#open.pop();
    if (this.#whole && this.#whole.original >= lowestReleased) this.#whole = undefined;
  }

  get #innermost(): Copied {
    return this.#open[this.#open.length - 1];
  }

  #inWhole(node: number): number | undefined {
    const whole = this.#whole;
    return whole && node >= whole.original && node < whole.end ? node - whole.original + whole.copy : undefined;
  }

  #copyWhole(node: number): number {
    const source = this.#source;
    if (node < this.#documentElement) return node;
    let copy: number;
    if (source.kind(node) === Kind.Element) {
      copy = this.#copyStartTags(node);
      this.#append(source.firstChild[node], source.after[node], copy - node);
    } else {
      copy = this.#appendUnder(this.#copyStartTags(source.parent[node]), node, node + 1);
    }
    this.#close();
    this.#whole = { original: node, copy, end: source.after[node] };
    return copy;
  }

  /**
   * Returns the copy of an element or document, after copying its start tag and those of any ancestors not yet copied.
   */
  #copyStartTags(node: number): number {
    const source = this.#source;
    const missing: number[] = [];
    for (let at = node; ; at = source.parent[at]) {
      while (this.#innermost.original > at) this.#open.pop();
      if (this.#innermost.original === at) break;
      missing.push(at);
    }
    for (const original of missing.reverse())
      this.#open.push({
        original,
        copy: this.#appendUnder(this.#innermost.copy, original, source.firstChild[original]),
      });
    return this.#innermost.copy;
  }

  /** Extends each open ancestor to the end of the copy, so that it contains the nodes just added. */
  #close(): void {
    for (const { copy } of this.#open) this.#tree.after[copy] = this.#tree.size;
  }

  #appendUnder(parent: number, node: number, end: number): number {
    const copy = this.#tree.size;
    this.#append(node, end, copy - node);
    this.#tree.parent[copy] = parent;
    return copy;
  }

  /** Appends a run of nodes as they are, text as bytes. Their indexes differ by `shift` from the originals'. */
  #append(from: number, end: number, shift: number): void {
    const source = this.#source;
    const tree = this.#tree;
    for (let node = from; node < end; node++) {
      const tag = source.tag[node];
      const parent = node === 0 ? NONE : source.parent[node] + shift;
      const start = source.textStart[node];
      const length = source.textLength[node];
      if (source.kind(node) <= Kind.Element) {
        tree.add(tag, parent, start + shift, length === 0 ? 0 : tree.idOfScope(source.scope(node)));
        tree.after[node + shift] = source.after[node] + shift;
      } else if (length === IN_STRINGS) {
        tree.addString(tag, parent, source.strings[start]);
      } else {
        tree.add(tag, parent, tree.store.length, length);
        tree.store.appendBytes(source.store.bytes, start, length);
      }
      if (source.extra[node] !== 0) tree.extra[node + shift] = source.extra[node];
      const type = source.attributeTypes?.get(node);
      if (type !== undefined) tree.setAttributeType(node + shift, type);
      source.annotations?.copy(node, tree, node + shift);
      const base = source.entityBases?.get(node);
      if (base !== undefined) tree.setEntityBase(node + shift, base);
    }
  }
}
