import type { Place } from '../../diagnostics/span.ts';
import { PlaceFinder } from '../../schema/validation/place-finder.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import { ByteStore } from '../../xml/byte-store.ts';
import type { AttributeList, Resource, XmlHandler } from '../../xml/events.ts';
import { type Name, NameTable } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { openReader } from '../../xml/parser.ts';

/** The node if it is an element, or else its parent element. For a node with neither, the document element. */
function elementFor(node: XNode): XNode | undefined {
  const holder = node.kind === Kind.Element ? node : node.parent;
  return holder?.kind === Kind.Element ? holder : node.root.elements()[0];
}

/** Groups the nodes by the position of their `elementFor` among all the document's elements, counting from 0. */
function byOrdinal(nodes: readonly XNode[]): Map<number, XNode[]> {
  const byElement = new Map<number | undefined, XNode[]>();
  for (const node of nodes) {
    const element = elementFor(node)?.index;
    if (!byElement.get(element)?.push(node)) byElement.set(element, [node]);
  }
  const { tree, index } = nodes[0].root;
  const wanted = new Map<number, XNode[]>();
  for (let at = index, ordinal = 0; at < tree.after[index]; at++) {
    if (tree.kind(at) !== Kind.Element) continue;
    const own = byElement.get(at);
    if (own) wanted.set(ordinal, own);
    ordinal++;
  }
  return wanted;
}

class PlaceSeeker implements XmlHandler {
  readonly store = new ByteStore(1 << 12);
  readonly found = new Map<XNode, Place>();
  #ordinal = 0;

  constructor(
    private readonly wanted: ReadonlyMap<number, XNode[]>,
    private readonly places: PlaceFinder,
  ) {}

  startElement(name: Name, _: NamespaceScope, attributes: AttributeList, offset: number): void {
    const { places } = this;
    for (const node of this.wanted.get(this.#ordinal++) ?? []) {
      const isIt = ({ lexical }: Name, index: number): boolean =>
        index < attributes.count && lexical === node.name.lexical;
      const index = node.kind === Kind.Attribute ? attributes.names.findIndex(isIt) : -1;
      const [at, length] =
        index < 0 ? [offset, name.lexical.length + 1] : [attributes.offsets[index], node.stringValue.length];
      this.found.set(node, places.placeAt(at, length));
    }
    this.store.length = 0;
    if (places.isFull) places.release(offset, () => []);
  }

  text(): void {
    this.store.length = 0;
  }

  endElement(): void {}

  comment(): void {}

  processingInstruction(): void {}

  unparsedEntity(): void {}
}

/** Where some nodes of a document are written. Trees keep no places, so the document is read again as far as needed. */
export function placesOf(nodes: readonly XNode[], resource: Resource): Map<XNode, Place> {
  const places = new PlaceFinder(resource.uri);
  const seeker = new PlaceSeeker(byOrdinal(nodes), places);
  const reader = openReader({ ...resource, onText: (text) => places.append(text) }, seeker, { names: new NameTable() });
  try {
    while (seeker.found.size < nodes.length && reader.next());
  } finally {
    reader.close();
  }
  return seeker.found;
}
