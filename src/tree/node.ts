import type { Name } from '../xml/names.ts';
import { Kind, NONE } from './kind.ts';
import type { Tree } from './tree.ts';

/**
 * A node as an item. Generated code works on a tree and an index, and makes one of these only when a node goes into
 * a sequence. Several may stand for the same node, so compare them with `is`.
 */
export class XNode {
  constructor(
    readonly tree: Tree,
    readonly index: number,
  ) {}

  get kind(): Kind {
    return this.tree.kind(this.index);
  }

  get name(): Name {
    return this.tree.name(this.index);
  }

  get stringValue(): string {
    return this.tree.stringValue(this.index);
  }

  get parent(): XNode | null {
    const parent = this.tree.parent[this.index];
    return parent === NONE ? null : new XNode(this.tree.host, parent);
  }

  get root(): XNode {
    return new XNode(this.tree.host, this.tree.root(this.index));
  }

  is(other: XNode): boolean {
    return this.index === other.index && this.tree === other.tree;
  }

  children(): XNode[] {
    return this.#between(this.tree.childrenStart(this.index), this.tree.after[this.index]);
  }

  elements(): XNode[] {
    return this.children().filter((child) => child.kind === Kind.Element);
  }

  attributes(): XNode[] {
    return this.#between(this.index + 1, this.tree.childrenStart(this.index));
  }

  attributeValue(local: string, uri = ''): string | undefined {
    return this.attributes().find(({ name }) => name.local === local && name.uri === uri)?.stringValue;
  }

  #between(start: number, end: number): XNode[] {
    const nodes: XNode[] = [];
    for (let i = start; i < end; i = this.tree.after[i]) nodes.push(new XNode(this.tree, i));
    return nodes;
  }
}
