import type { Annotation, Typing } from '../../tree/annotation.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import { XMap } from '../../xdm/map.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { Receiver } from '../output.ts';

/** What an event would add to an element. */
export enum Adds {
  /** The event is vacuous (XSLT 3.0, 8.4.2). */
  Nothing,
  Attribute,
  Child,
}

export type Send = () => void;

function additionOf(item: Item): Adds {
  if (item instanceof FunctionItem) {
    const members = item.members()?.flatMap(toArray);
    return members?.reduce<Adds>((most, member) => Math.max(most, additionOf(member)), Adds.Nothing) ?? Adds.Child;
  }
  const kind = item instanceof XNode ? item.kind : Kind.Text;
  if (kind === Kind.Attribute || kind === Kind.Namespace) return Adds.Attribute;
  return (kind === Kind.Text || kind === Kind.Document) && isDeemedEmpty(item) ? Adds.Nothing : Adds.Child;
}

/** XSLT 3.0, 8.4.1. */
function isDeemedEmpty(item: Item): boolean {
  if (item instanceof XMap) return item.size === 0;
  if (item instanceof FunctionItem) return item.members()?.flatMap(toArray).every(isDeemedEmpty) ?? false;
  if (!(item instanceof XNode)) return item.toString() === '';
  const { tree, index } = item;
  return item.kind <= Kind.Element ? tree.childrenStart(index) === tree.after[index] : item.stringValue === '';
}

/** A filter in front of another output. It holds events back until it is known whether they are wanted. */
export abstract class Relay implements Receiver {
  protected depth = 0;
  /** Undefined while events go straight through. */
  protected held: Send[] | undefined = [];
  #afterAtomic = false;

  constructor(protected readonly target: Receiver) {}

  startElement(name: Name, scope: NamespaceScope, inheritNamespaces?: boolean, typing?: Typing): void {
    this.#start(Adds.Child, () => this.target.startElement(name, scope, inheritNamespaces, typing));
  }

  endElement(): void {
    this.#end(() => this.target.endElement());
  }

  startDocument(): void {
    this.#start(Adds.Nothing, () => this.target.startDocument());
  }

  endDocument(): void {
    this.#end(() => this.target.endDocument());
  }

  attribute(name: Name, value: string, annotation?: Annotation): void {
    this.#leaf(Adds.Attribute, value, () => this.target.attribute(name, value, annotation));
  }

  namespace(prefix: string, uri: string): void {
    this.#leaf(Adds.Attribute, uri, () => this.target.namespace(prefix, uri));
  }

  text(text: string): void {
    this.#leaf(text === '' ? Adds.Nothing : Adds.Child, text, () => this.target.text(text));
  }

  rawText(text: string): void {
    this.#leaf(text === '' ? Adds.Nothing : Adds.Child, text, () => this.target.rawText(text));
  }

  textOf(tree: Tree, node: number): void {
    this.text(tree.stringValue(node));
  }

  comment(text: string): void {
    this.#leaf(Adds.Child, text, () => this.target.comment(text));
  }

  processingInstruction(name: Name, text: string): void {
    this.#leaf(Adds.Child, text, () => this.target.processingInstruction(name, text));
  }

  item(item: Item): void {
    this.#item(item, () => this.target.item(item));
  }

  items(sequence: Sequence): void {
    for (const item of toArray(sequence)) this.item(item);
  }

  copyOf(item: Item, copyNamespaces: boolean, typing?: 'preserve'): void {
    this.#item(item, () => this.target.copyOf(item, copyNamespaces, typing));
  }

  copyNode(tree: Tree, node: number, copyNamespaces: boolean, typing?: 'preserve'): void {
    this.copyOf(new XNode(tree, node), copyNamespaces, typing);
  }

  startCopy(tree: Tree, node: number, copyNamespaces: boolean, inheritNamespaces: boolean, typing?: Typing): boolean {
    const kind = tree.kind(node);
    const send = (): boolean => this.target.startCopy(tree, node, copyNamespaces, inheritNamespaces, typing);
    if (kind > Kind.Element) this.#item(new XNode(tree, node), send);
    else this.#start(kind === Kind.Element ? Adds.Child : Adds.Nothing, send);
    return kind <= Kind.Element;
  }

  endCopy(): void {
    this.#end(() => this.target.endCopy());
  }

  /** Takes the start of an element or document at the top level. */
  protected abstract startOuter(adds: Adds, send: Send): void;
  /** Takes a whole item at the top level. */
  protected abstract outerItem(adds: Adds, isEmpty: boolean, send: Send): void;

  /** Sends an event after all that are held if it `isWanted`, and otherwise holds it too. */
  protected pass(isWanted: boolean, send: Send): void {
    const { held } = this;
    if (held && !isWanted) {
      held.push(send);
      return;
    }
    this.held = undefined;
    for (const earlier of held ?? []) earlier();
    send();
  }

  #start(adds: Adds, send: Send): void {
    this.#afterAtomic = false;
    if (this.depth++ === 0) this.startOuter(adds, send);
    else this.pass(adds === Adds.Child, send);
  }

  #end(send: Send): void {
    this.#afterAtomic = false;
    this.depth--;
    this.pass(false, send);
  }

  #leaf(adds: Adds, value: string, send: Send): void {
    this.#afterAtomic = false;
    if (this.depth === 0) this.outerItem(adds, value === '', send);
    else this.pass(adds === Adds.Child, send);
  }

  #item(item: Item, send: Send): void {
    const isAtomic = !(item instanceof XNode || item instanceof FunctionItem);
    // Inside a node, even two empty strings give a child: the space between them.
    if (this.depth === 0) this.outerItem(additionOf(item), isDeemedEmpty(item), send);
    else this.pass((isAtomic && this.#afterAtomic) || additionOf(item) === Adds.Child, send);
    this.#afterAtomic = isAtomic;
  }
}
