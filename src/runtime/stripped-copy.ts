import type { Typing } from '../tree/annotation.ts';
import { Kind, NONE, tagOf } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import type { Tree } from '../tree/tree.ts';
import { isBlank } from '../xml/characters.ts';
import type { Name } from '../xml/names.ts';
import { XML_NAMESPACE } from '../xml/namespaces.ts';
import type { Captures } from './captures.ts';

function strippedNodes(tree: Tree, root: number, strips: (element: Name) => boolean): Set<number> {
  const xmlSpace = tagOf(Kind.Attribute, tree.names.intern('xml', XML_NAMESPACE, 'space').code);
  const preserving = new Set<number>();
  const stripped = new Set<number>();
  for (let node = root; node < tree.after[root]; node++) {
    const parent = tree.parent[node];
    if (tree.kind(node) === Kind.Element) {
      const space = tree.attribute(node, xmlSpace);
      if (space === NONE ? preserving.has(parent) : tree.equalsAscii(space, 'preserve')) preserving.add(node);
    } else if (tree.kind(node) === Kind.Text && tree.kind(parent) === Kind.Element && !preserving.has(parent)) {
      const isValue = tree.annotations?.at(parent)?.content === 'simple';
      if (!isValue && strips(tree.name(parent)) && isBlank(tree.ownText(node))) stripped.add(node);
    }
  }
  return stripped;
}

/** The same node in a copy of its tree without the whitespace or types that are to be stripped (XSLT 3.0, 4.4). */
export function strippedCopy(
  wanted: XNode,
  strips: ((element: Name) => boolean) | undefined,
  captures: Captures,
  stripsTypes = false,
): XNode {
  const { tree, index: root } = wanted.root;
  const stripped = strips ? strippedNodes(tree, root, strips) : new Set();
  if ((stripped.size === 0 && !stripsTypes) || wanted.tree !== tree || stripped.has(wanted.index)) return wanted;
  const out = captures.sequence(tree.origin(root));
  const typingOf = (node: number): Typing | undefined => {
    if (stripsTypes || !tree.annotations) return undefined;
    return tree.kind(node) === Kind.Element ? tree.annotations.at(node) : 'preserve';
  };
  let offset = wanted.index - root;
  for (let node = root, open = NONE; node < tree.after[root]; node++) {
    if (stripped.has(node)) offset -= Number(node < wanted.index);
    else if (out.startCopy(tree, node, true, true, typingOf(node))) open = node;
    for (; open !== NONE && tree.after[open] === node + 1; open = tree.parent[open]) {
      if (tree.kind(open) === Kind.Document) out.endDocument();
      else out.endElement();
    }
  }
  const copy = out.close()[0] as XNode;
  copy.tree.origins[copy.tree.origins.length - 1] = tree.origin(root);
  return new XNode(copy.tree, copy.index + offset);
}
