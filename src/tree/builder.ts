import { type AttributeList, AttributeType } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { Kind, NONE, tagOf } from './kind.ts';
import type { Origin, Tree } from './tree.ts';

/** Appends nodes to a tree. The parser and the transformation each have a subclass for their kind of text. */
export abstract class TreeBuilder {
  /** The open element or document. */
  current = NONE;

  constructor(public tree: Tree) {}

  /** Announces that the next node is a root, and returns its index. */
  startRoot(origin: Origin): number {
    this.tree.roots.push(this.tree.size);
    this.tree.origins.push(origin);
    return this.tree.size;
  }

  startDocument(): void {
    this.current = this.tree.add(Kind.Document, NONE, this.tree.size + 1, 0);
  }

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const { tree } = this;
    const firstChild = tree.size + 1 + attributes.count;
    const element = tree.add(tagOf(Kind.Element, name.code), this.current, firstChild, this.#scopeId(scope));
    if (name.id !== name.code) tree.extra[element] = name.id;
    for (let i = 0; i < attributes.count; i++) {
      const { id, code } = attributes.names[i];
      const attribute = this.addAttribute(tagOf(Kind.Attribute, code), element, attributes, i);
      if (id !== code) tree.extra[attribute] = id;
      if (attributes.types[i] !== AttributeType.Other) tree.setAttributeType(attribute, attributes.types[i]);
    }
    this.current = element;
  }

  /** Ends the open element or document. */
  endElement(): void {
    const { tree, current } = this;
    tree.after[current] = tree.size;
    this.current = tree.parent[current];
  }

  comment(text: string): void {
    this.tree.addString(Kind.Comment, this.current, text);
  }

  processingInstruction(target: Name, text: string): void {
    this.tree.addString(tagOf(Kind.ProcessingInstruction, target.code), this.current, text);
  }

  protected abstract addAttribute(tag: number, element: number, attributes: AttributeList, index: number): number;

  #scopeId(scope: NamespaceScope): number {
    if (scope === NamespaceScope.INITIAL) return 0;
    const { scopes, scopeId } = this.tree;
    if (this.current !== NONE && scopes[scopeId[this.current]] === scope) return scopeId[this.current];
    return this.tree.idOfScope(scope);
  }
}
