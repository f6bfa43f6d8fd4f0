import type { AttributeType } from '../xml/events.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { Tag, tagOf } from './kind.ts';
import { XNode } from './node.ts';
import type { Ground, Origin, Tree } from './tree.ts';

/** A document's tree as plain data. It belongs to no name table, and can be sent to another thread. */
export interface PortableTree
  extends Readonly<Pick<Tree, 'tag' | 'parent' | 'after' | 'extra' | 'textStart' | 'textLength' | 'strings'>> {
  readonly text: Uint8Array;
  readonly names: readonly (readonly [prefix: string, uri: string, local: string])[];
  /** The links of the chains of namespace bindings, each after the one that it extends. The first link is implied. */
  readonly bindings: readonly (readonly [outer: number, prefix: string, uri: string])[];
  /** For each of the tree's scopes, its link. */
  readonly scopes: readonly number[];
  readonly origin: Origin;
  readonly attributeTypes: Map<number, AttributeType> | undefined;
  readonly entityBases: Map<number, string> | undefined;
}

function portableScopes(tree: Tree): Pick<PortableTree, 'bindings' | 'scopes'> {
  const bindings: [number, string, string][] = [];
  const links = new Map([[NamespaceScope.INITIAL, 0]]);
  const scopes = tree.scopes.map((scope) => {
    const fresh: NamespaceScope[] = [];
    for (let each = scope; !links.has(each); each = each.parent as NamespaceScope) fresh.push(each);
    for (const each of fresh.reverse()) {
      links.set(each, bindings.push([links.get(each.parent as NamespaceScope) as number, each.prefix, each.uri]));
    }
    return links.get(scope) as number;
  });
  return { bindings, scopes };
}

/** `tree` must hold one document and nothing else. */
export function toPortable(tree: Tree): PortableTree {
  const { size, store, strings, attributeTypes, entityBases } = tree;
  // Only the names that occur are kept, and numbered afresh. The empty name stays the first.
  const numbers = new Map([[0, 0]]);
  const numberOf = (id: number): number => numbers.get(id) ?? numbers.set(id, numbers.size).size - 1;
  return {
    tag: tree.tag.subarray(0, size).map((tag) => tagOf(tag & Tag.KindMask, numberOf(tag >> Tag.NameShift))),
    parent: tree.parent.slice(0, size),
    after: tree.after.slice(0, size),
    extra: tree.extra.subarray(0, size).map(numberOf),
    textStart: tree.textStart.slice(0, size),
    textLength: tree.textLength.slice(0, size),
    text: new Uint8Array(store.bytes.subarray(0, store.length)),
    names: [...numbers.keys()].map((id) => tree.names.byId[id]).map(({ prefix, uri, local }) => [prefix, uri, local]),
    origin: tree.origin(0),
    ...portableScopes(tree),
    strings,
    attributeTypes,
    entityBases,
  };
}

/** The document in a forest. Only the two columns that hold names are copied, since nothing changes a parsed tree. */
export function fromPortable(portable: PortableTree, forest: Ground): XNode {
  const ids = portable.names.map((name) => forest.names.intern(...name).id);
  const tree = forest.plant(0, 0);
  tree.size = portable.tag.length;
  const [tag, extra] = [portable.tag.slice(), portable.extra.slice()];
  for (let node = 0; node < tag.length; node++) {
    tag[node] = (tag[node] & Tag.KindMask) | (ids[tag[node] >> Tag.NameShift] << Tag.NameShift);
    extra[node] = ids[extra[node]];
  }
  tree.tag = tag;
  tree.extra = extra;
  tree.parent = portable.parent;
  tree.after = portable.after;
  tree.textStart = tree.firstChild = portable.textStart;
  tree.textLength = tree.scopeId = portable.textLength;
  tree.store.bytes = portable.text;
  tree.store.length = portable.text.length;
  tree.store.finish();
  tree.attributeTypes = portable.attributeTypes;
  tree.entityBases = portable.entityBases;
  for (const text of portable.strings) tree.strings.push(text);
  const links = [NamespaceScope.INITIAL];
  for (const [outer, prefix, uri] of portable.bindings) links.push(links[outer].bind(prefix, uri));
  for (const [id, link] of portable.scopes.entries()) tree.scopes[id] = links[link];
  tree.roots.push(0);
  tree.origins.push(portable.origin);
  return new XNode(tree, 0);
}
