import { XNode } from '../../tree/node.ts';
import { ResultBuilder } from '../../tree/result-builder.ts';
import type { Forest } from '../../tree/tree.ts';
import { AttributeList, AttributeType } from '../../xml/events.ts';
import type { Name, QualifiedName } from '../../xml/names.ts';
import type { OpenElement, PlainAttribute } from './open-element.ts';

export function plainAttributes(list: AttributeList): PlainAttribute[] {
  const attributes: PlainAttribute[] = [];
  for (let i = 0; i < list.count; i++) attributes.push({ name: list.names[i], value: list.value(i) });
  return attributes;
}

/** Builds the small trees that assertions and type alternatives look at. Their root is an element. */
export class TestTrees {
  readonly #list = new AttributeList();
  /** One for each depth at which assertions are open, so that small trees share arrays. */
  readonly #builders: ResultBuilder[] = [];

  constructor(
    private readonly forest: Forest,
    private readonly baseUri: string | undefined,
  ) {}

  /** A builder whose next node is a root. */
  start(level: number): ResultBuilder {
    this.#builders[level] ??= new ResultBuilder(this.forest);
    this.#builders[level].startRoot({ baseUri: this.baseUri });
    return this.#builders[level];
  }

  startElement(builder: ResultBuilder, { name, scope }: OpenElement, attributes: readonly PlainAttribute[]): XNode {
    const list = this.#list;
    list.count = attributes.length;
    for (const [i, attribute] of attributes.entries()) {
      list.names[i] = this.#intern(attribute.name);
      list.values[i] = attribute.value;
      list.types[i] = AttributeType.Other;
    }
    builder.startElement(this.#intern(name), scope, list);
    return new XNode(builder.tree, builder.current);
  }

  /** An element without content, for testing type alternatives. It uses level 0, which assertions never do. */
  emptyElement(element: OpenElement, attributes: readonly PlainAttribute[]): XNode {
    const builder = this.start(0);
    const node = this.startElement(builder, element, attributes);
    builder.endElement();
    return node;
  }

  #intern({ prefix, uri, local }: QualifiedName): Name {
    return this.forest.names.intern(prefix, uri, local);
  }
}
