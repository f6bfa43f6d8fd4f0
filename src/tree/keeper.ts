import { namespaceNodes } from './far-axes.ts';
import { Kind, NONE } from './kind.ts';
import { XNode } from './node.ts';
import { ResultBuilder } from './result-builder.ts';
import { type Forest, IN_STRINGS, type Tree } from './tree.ts';

/** Copies streamed nodes, with their ancestors' start tags. One builder makes all copies, so they keep their order. */
export class Keeper {
  readonly #builder: ResultBuilder;

  constructor({ forest }: { readonly forest: Forest }) {
    this.#builder = new ResultBuilder(forest);
  }

  snapshot(node: XNode): XNode {
    const { tree: source, index, kind } = node;
    this.#builder.startRoot(source.origin(index));
    const { tree } = this.#builder;
    const parent = this.#startTags(source.host, source.parent[index]);
    const isInTag = kind === Kind.Attribute || kind === Kind.Namespace;
    const copy = isInTag
      ? parent + index - source.parent[index]
      : appendNodes(tree, parent, source, index, source.after[index]);
    for (let open = parent; open !== NONE; open = tree.parent[open]) tree.after[open] = tree.size;
    if (kind !== Kind.Namespace) return new XNode(tree, copy);
    return namespaceNodes(tree, parent).find(({ name }) => name === node.name) as XNode;
  }

  /** Copies a node and its ancestors, each with nothing but its attributes. */
  #startTags(source: Tree, node: number): number {
    const ancestors: number[] = [];
    for (let at = node; at !== NONE; at = source.parent[at]) ancestors.push(at);
    const { tree } = this.#builder;
    return ancestors.reduceRight((parent, at) => appendNodes(tree, parent, source, at, source.firstChild[at]), NONE);
  }
}

/** Appends the nodes from `top` up to `end` as they are, text as bytes, and returns the index of the first. */
function appendNodes(tree: Tree, parent: number, source: Tree, top: number, end: number): number {
  const shift = tree.size - top;
  for (let node = top; node < end; node++) {
    const tag = source.tag[node];
    const above = node === top ? parent : source.parent[node] + shift;
    const start = source.textStart[node];
    const length = source.textLength[node];
    if (source.kind(node) <= Kind.Element) {
      tree.add(tag, above, start + shift, length === 0 ? 0 : tree.idOfScope(source.scope(node)));
      tree.after[node + shift] = source.after[node] + shift;
    } else if (length === IN_STRINGS) {
      tree.addString(tag, above, source.strings[start]);
    } else {
      tree.add(tag, above, tree.store.length, length);
      tree.store.appendBytes(source.store.bytes, start, length);
    }
    if (source.extra[node] !== 0) tree.extra[node + shift] = source.extra[node];
    const type = source.attributeTypes?.get(node);
    if (type !== undefined) tree.setAttributeType(node + shift, type);
    const base = source.entityBases?.get(node);
    if (base !== undefined) tree.setEntityBase(node + shift, base);
  }
  return top + shift;
}
