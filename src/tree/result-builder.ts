import { decodeUtf8 } from '../bytes/utf8.ts';
import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { TreeBuilder } from './builder.ts';
import { Kind, NONE, tagOf } from './kind.ts';
import { XNode } from './node.ts';
import type { Sink } from './sink.ts';
import type { Forest, Origin } from './tree.ts';

/**
 * Small trees share one set of arrays until it holds this many nodes. The limit bounds the memory that one surviving
 * node keeps alive.
 */
const BATCH = 1024;

/** Builds the trees that a transformation constructs, one after another. */
export class ResultBuilder extends TreeBuilder implements Sink {
  constructor(forest: Forest) {
    super(forest.plant(64, 0));
  }

  override startRoot(origin: Origin): number {
    if (this.tree.size >= BATCH)
      this.tree = this.tree.forest.plant(BATCH + 64, Math.min(this.tree.store.length * 2, BATCH * 64));
    return super.startRoot(origin);
  }

  /** Adds a root that can have no children. */
  leaf(kind: Kind, name: Name | undefined, text: string): void {
    const node = this.tree.addString(tagOf(kind, name?.code ?? 0), NONE, text);
    if (name?.prefix) this.tree.extra[node] = name.id;
  }

  text(text: string): void {
    this.#append(text, 0);
  }

  textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.#append(decodeUtf8(bytes, start, end), 0);
  }

  rawText(text: string): void {
    this.#append(text, 1);
  }

  override comment(text: string, isOdd?: boolean): void {
    super.comment(text);
    if (isOdd) this.tree.extra[this.tree.size - 1] = 1;
  }

  override processingInstruction(target: Name, text: string, isOdd?: boolean): void {
    super.processingInstruction(target, text);
    // For a named node, `extra` is read as the id of its name. So the flag is stored as that id, and not as 1.
    if (isOdd) this.tree.extra[this.tree.size - 1] = target.id;
  }

  protected addAttribute(tag: number, element: number, attributes: AttributeList, index: number): number {
    return this.tree.addString(tag, element, attributes.value(index));
  }

  #append(text: string, raw: number): void {
    const { tree, current } = this;
    const last = tree.size - 1;
    if (tree.tag[last] === Kind.Text && tree.parent[last] === current && tree.extra[last] === raw) {
      tree.strings[tree.textStart[last]] += text;
    } else {
      const node = tree.addString(Kind.Text, current, text);
      tree.extra[node] = raw;
    }
  }
}

/** A new document, whose children `fill` writes. */
export function buildDocument(
  forest: Forest,
  baseUri: string | undefined,
  fill: (builder: ResultBuilder) => void,
): XNode {
  const builder = new ResultBuilder(forest);
  const root = builder.startRoot({ baseUri });
  builder.startDocument();
  fill(builder);
  builder.endElement();
  return new XNode(builder.tree, root);
}
