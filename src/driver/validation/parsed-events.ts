import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import { fromPortable } from '../../tree/portable-tree.ts';
import { Forest } from '../../tree/tree.ts';
import type { Resource } from '../../xml/events.ts';
import type { Name, NameTable } from '../../xml/names.ts';
import { END, replay, type XmlEvent } from '../../xml/replay.ts';
import { resourceOfBytes } from '../../xml/resource.ts';
import type { ParsedDocument } from '../parsed-document.ts';

/** The events of some nodes, with their names in the given table. */
export function* eventsOf(nodes: readonly XNode[], names: NameTable): Generator<XmlEvent> {
  const nameOf = ({ name }: XNode): Name => names.intern(name.prefix, name.uri, name.local);
  const pending: (XNode | undefined)[] = nodes.toReversed();
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) yield END;
    else if (node.kind === Kind.Text) yield node.stringValue;
    else if (node.kind === Kind.Comment) yield { kind: 'comment', text: node.stringValue };
    else if (node.kind !== Kind.Element) yield { kind: 'instruction', target: nameOf(node), text: node.stringValue };
    else {
      const { tree } = node;
      const attributes = node
        .attributes()
        .map((each) => ({ name: nameOf(each), value: each.stringValue, type: tree.attributeTypes?.get(each.index) }));
      yield { kind: 'start', name: nameOf(node), scope: tree.scope(node.index), attributes };
      pending.push(undefined);
      for (const child of node.children().reverse()) pending.push(child);
    }
  }
}

/** Presents a parsed document as a `Resource` that replays its events. It has no text, so its errors have no lines. */
export function resourceOfParsed({ uri, trees }: ParsedDocument): Resource {
  return {
    ...resourceOfBytes(uri, new Uint8Array()),
    reader(_, handler, { names, dropsIgnorableSpace }) {
      const tree = dropsIgnorableSpace ? trees.droppingSpace : trees.keepingSpace;
      for (const [name, entity] of tree.origin.unparsedEntities ?? []) handler.unparsedEntity(name, entity);
      return replay(eventsOf(fromPortable(tree, new Forest(names)).children(), names), handler);
    },
  };
}
