import { fail } from '../diagnostics/error.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import type { Sink } from '../tree/sink.ts';
import { IN_STRINGS, type Tree } from '../tree/tree.ts';
import { describeItem } from '../xdm/describe.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import { AttributeList } from '../xml/events.ts';
import type { Serializer } from './filter.ts';
import type { OutputParameters } from './parameters.ts';

export function itemSeparator({ values }: OutputParameters): string | undefined {
  return values['item-separator'] === '#absent' ? undefined : values['item-separator'];
}

/** Writes a whole result: the document that sequence normalization makes of the items (Serialization 3.1, 2). */
export function writeNormalized(sequence: Sequence, separator: string | undefined, serializer: Serializer): void {
  let previous: Item | undefined;
  const write = (item: Item): void => {
    const members = item instanceof FunctionItem ? item.members() : undefined;
    if (members) {
      for (const member of members) toArray(member).forEach(write);
      return;
    }
    const isNode = item instanceof XNode;
    if (item instanceof FunctionItem || (isNode && (item.kind === Kind.Attribute || item.kind === Kind.Namespace))) {
      fail('SENR0001', `${describeItem(item)} cannot be serialized on its own by this output method`);
    }
    const between = previous === undefined ? '' : (separator ?? (isNode || previous instanceof XNode ? '' : ' '));
    const text = isNode ? between : between + item.toString();
    if (text !== '') serializer.text(text);
    if (isNode) writeSubtree(item.tree, item.index, serializer);
    previous = item;
  };
  toArray(sequence).forEach(write);
  serializer.finish();
}

/** Writes a node and its descendants without recursion, because documents can be very deep. */
function writeSubtree(tree: Tree, top: number, sink: Sink): void {
  const attributes = new AttributeList();
  const ends: number[] = [];
  for (let node = top; node < tree.after[top]; ) {
    const kind = tree.kind(node);
    if (kind === Kind.Element) {
      sink.startElement(tree.name(node), tree.scope(node), attributesOf(tree, node, attributes));
      ends.push(tree.after[node]);
    } else if (kind === Kind.Text) {
      writeText(tree, node, sink);
    } else if (kind === Kind.Comment) {
      sink.comment(tree.ownText(node));
    } else if (kind === Kind.ProcessingInstruction) {
      sink.processingInstruction(tree.name(node), tree.ownText(node));
    }
    node = tree.childrenStart(node);
    for (; ends.at(-1) === node; ends.pop()) sink.endElement();
  }
}

function attributesOf(tree: Tree, element: number, attributes: AttributeList): AttributeList {
  attributes.count = tree.firstChild[element] - element - 1;
  for (let i = 0; i < attributes.count; i++) {
    attributes.names[i] = tree.name(element + 1 + i);
    attributes.values[i] = tree.ownText(element + 1 + i);
  }
  return attributes;
}

function writeText(tree: Tree, node: number, sink: Sink): void {
  const start = tree.textStart[node];
  const length = tree.textLength[node];
  if (length === 0 || (length === IN_STRINGS && tree.strings[start] === '')) return;
  if (tree.extra[node] !== 0) sink.rawText(tree.ownText(node));
  else if (length === IN_STRINGS) sink.text(tree.strings[start]);
  else sink.textBytes(tree.store.bytes, start, start + length);
}
