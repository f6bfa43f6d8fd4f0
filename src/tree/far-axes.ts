// The axes that need more than a simple loop over a tree's arrays: namespace, following and preceding.

import { byPrefix, NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import { Kind, NONE, tagOf } from './kind.ts';
import { XNode } from './node.ts';
import { Tree } from './tree.ts';

/** xsltproc's order: from the outermost element in, and each element's declarations from last to first. */
function inXsltprocOrder(tree: Tree, element: number): [prefix: string, uri: string][] {
  const bindings = new Map<string, string>();
  for (let at = element; at !== NONE && tree.kind(at) === Kind.Element; at = tree.parent[at]) {
    const parent = tree.parent[at];
    const outer = parent !== NONE && tree.kind(parent) === Kind.Element ? tree.scope(parent) : NamespaceScope.INITIAL;
    if (tree.scope(at) === outer) continue;
    for (const [prefix, uri] of tree.scope(at).since(outer)) if (!bindings.has(prefix)) bindings.set(prefix, uri);
  }
  return [...bindings].filter(([, uri]) => uri !== '').reverse();
}

/** The namespace axis. Its nodes are made on first use, in a tree of their own whose `host` holds the elements. */
export function namespaceNodes(host: Tree, element: number, order?: 'xsltproc' | 'sorted'): XNode[] {
  if (host.kind(element) !== Kind.Element) return [];
  if (!host.namespaceNodes) {
    // A streamed tree makes this tree anew for each record, so it reuses the host's id instead of taking a new one.
    host.namespaceNodes = { tree: new Tree(host.forest, host.id, 16, 0), firstOf: new Map() };
    host.namespaceNodes.tree.host = host;
  }
  const { tree, firstOf } = host.namespaceNodes;
  const declared = order === 'xsltproc' ? inXsltprocOrder(host, element) : host.scope(element).bindings();
  const xml = ['xml', XML_NAMESPACE];
  const bindings = order === 'sorted' ? [...declared.toSorted(byPrefix), xml] : [xml, ...declared];
  const first = firstOf.get(element) ?? tree.size;
  if (first === tree.size) {
    firstOf.set(element, first);
    for (const [prefix, uri] of bindings) {
      tree.addString(tagOf(Kind.Namespace, host.names.intern('', '', prefix).code), element, uri);
    }
  }
  return bindings.map((_, i) => new XNode(tree, first + i));
}

/** Where the following axis begins in `tree.host`. It ends with the root's subtree. */
export function followingStart(tree: Tree, node: number): number {
  const parent = tree.parent[node];
  const isOwned = parent !== NONE && (tree.host !== tree || tree.kind(node) === Kind.Attribute);
  return isOwned ? tree.host.firstChild[parent] : tree.after[node];
}

/** The node before `current` on the preceding axis of `origin`, or `NONE`. All are indexes into `host`. */
export function previousPreceding(host: Tree, origin: number, current: number): number {
  for (let node = current; host.parent[node] !== NONE; ) {
    node--;
    if (host.after[node] <= origin && host.kind(node) !== Kind.Attribute) return node;
  }
  return NONE;
}
