import type { BatchTaker } from '../xml/batch.ts';
import type { ByteStore } from '../xml/byte-store.ts';
import { isSpace } from '../xml/characters.ts';
import type { AttributeList, ParseOptions, Resource, UnparsedEntity, XmlHandler } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import { openReader } from '../xml/parser.ts';
import { appendBatch } from './batches.ts';
import { TreeBuilder } from './builder.ts';
import { Kind, NONE, tagOf } from './kind.ts';
import { XNode } from './node.ts';
import type { Ground, Tree } from './tree.ts';

export interface DocumentOptions extends Omit<ParseOptions, 'names'> {
  /** Whether whitespace-only text is stripped from elements of this name (XSLT 3.0, 4.3). */
  readonly strips?: (element: Name) => boolean;
  readonly keepOffsets?: boolean;
}

/** Few documents have more nodes than one in this many bytes, and capacity that is never touched costs nothing. */
const BYTES_PER_NODE = 8;

/** Builds a document from the parser's events. Its text stays in the store, as bytes. */
export class DocumentBuilder extends TreeBuilder implements XmlHandler {
  readonly store: ByteStore;
  batches: BatchTaker | undefined = undefined;
  readonly #entities = new Map<string, UnparsedEntity>();
  readonly #strips: DocumentOptions['strips'];
  readonly #xmlSpace: number;
  /** The open elements that have `xml:space`, innermost last. */
  readonly #spaceHolders: number[] = [];

  constructor(tree: Tree, uri: string, options: DocumentOptions) {
    super(tree);
    this.store = tree.store;
    this.#strips = options.strips;
    this.#xmlSpace = tagOf(Kind.Attribute, tree.names.intern('xml', XML_NAMESPACE, 'space').code);
    if (options.keepOffsets) tree.offsets = [];
    this.startRoot({ baseUri: uri || undefined, documentUri: uri || undefined, unparsedEntities: this.#entities });
    this.startDocument();
  }

  /** Lets the reader add whole subtrees at once, for whose nodes no method of this builder is called. */
  takeBatches(): this {
    const { tree } = this;
    this.batches = {
      place: () => ({ parent: this.current, node: tree.size, byte: tree.store.length }),
      strips: this.#strips,
      strippable: () => (this.#strips && !this.#preservesSpace() ? tree.name(this.current) : undefined),
      idOfScope: (scope) => (scope === NamespaceScope.INITIAL ? 0 : tree.idOfScope(scope)),
      take: (batch) => appendBatch(tree, batch),
    };
    return this;
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset = 0): void {
    super.startElement(name, scope, attributes);
    const { tree, current } = this;
    if (this.#strips && tree.attribute(current, this.#xmlSpace) !== NONE) this.#spaceHolders.push(current);
    if (tree.offsets) {
      tree.offsets[current] = offset;
      for (let i = 0; i < attributes.count; i++) tree.offsets[current + 1 + i] = attributes.offsets[i];
    }
  }

  override endElement(): void {
    if (this.#strips && this.#spaceHolders.at(-1) === this.current) this.#spaceHolders.pop();
    super.endElement();
  }

  text(start: number, end: number, offset: number): void {
    const { tree } = this;
    if (this.#strips && this.#isStripped(start, end, this.#strips)) {
      this.store.length = start;
      return;
    }
    const node = tree.add(Kind.Text, this.current, start, end - start);
    if (tree.offsets) tree.offsets[node] = offset;
  }

  unparsedEntity(name: string, entity: UnparsedEntity): void {
    this.#entities.set(name, entity);
  }

  entityBase(uri: string): void {
    this.tree.setEntityBase(this.tree.size, uri);
  }

  protected addAttribute(tag: number, element: number, { starts, ends }: AttributeList, index: number): number {
    return this.tree.add(tag, element, starts[index], ends[index] - starts[index]);
  }

  #isStripped(start: number, end: number, strips: (element: Name) => boolean): boolean {
    const { tree } = this;
    const { bytes } = this.store;
    for (let i = start; i < end; i++) if (!isSpace(bytes[i])) return false;
    return !this.#preservesSpace() && strips(tree.name(this.current));
  }

  #preservesSpace(): boolean {
    const { tree } = this;
    const holder = this.#spaceHolders.at(-1);
    return holder !== undefined && tree.equalsAscii(tree.attribute(holder, this.#xmlSpace), 'preserve');
  }
}

export function parseDocument(forest: Ground, resource: Resource, options: DocumentOptions = {}): XNode {
  const size = resource.source.size ?? 1 << 20;
  const tree = forest.plant(Math.ceil(size / BYTES_PER_NODE) + 16, size + 64);
  const builder = new DocumentBuilder(tree, resource.uri, options).takeBatches();
  const reader = openReader(resource, builder, { ...options, names: forest.names });
  try {
    while (reader.next());
  } finally {
    reader.close();
  }
  builder.endElement();
  tree.store.finish();
  return new XNode(tree, 0);
}
