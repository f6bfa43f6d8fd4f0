import { fail } from '../../diagnostics/error.ts';
import type { Run } from '../../runtime/run.ts';
import { Kind, tagOf } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { inDocumentOrder } from '../../tree/order.ts';
import type { Tree } from '../../tree/tree.ts';
import { tokens, trimSpace } from '../../xml/characters.ts';
import { AttributeType } from '../../xml/events.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';

/** From an identifier to the nodes that hold it, in document order. */
type Index = Map<string, number[]>;

/** Finds nodes of type ID and IDREF by value. A document is indexed when it is first searched. */
export class Identifiers {
  readonly #indexes = new WeakMap<Tree, Map<string, Index>>();
  readonly #xmlId: number;

  constructor(run: Run) {
    this.#xmlId = tagOf(Kind.Attribute, run.forest.names.intern('xml', XML_NAMESPACE, 'id').code);
  }

  /** The elements that have the IDs, in the document that holds `node`. Under a schema, an element can be an ID too. */
  elements(ids: readonly string[], node: XNode, ofElements: 'itself' | 'parent' = 'itself'): readonly XNode[] {
    const { tree, index: root } = documentOf(node);
    const index = this.#index(tree, root, AttributeType.Id);
    const found: XNode[] = [];
    for (const id of ids) {
      const holder = index.get(id)?.[0];
      if (holder === undefined) continue;
      const element = ofElements === 'itself' && tree.kind(holder) === Kind.Element ? holder : tree.parent[holder];
      if (element !== root) found.push(new XNode(tree, element));
    }
    return inDocumentOrder(found);
  }

  /** The nodes that refer to the IDs. */
  references(ids: readonly string[], node: XNode): readonly XNode[] {
    const { tree, index: root } = documentOf(node);
    const index = this.#index(tree, root, AttributeType.IdRefs);
    return inDocumentOrder(ids.flatMap((id) => index.get(id) ?? []).map((attribute) => new XNode(tree, attribute)));
  }

  #index(tree: Tree, root: number, type: AttributeType): Index {
    const indexes = this.#indexes.get(tree) ?? new Map<string, Index>();
    const key = `${root} ${type}`;
    const index = indexes.get(key) ?? this.#build(tree, root, type);
    this.#indexes.set(tree, indexes.set(key, index));
    return index;
  }

  #build(tree: Tree, root: number, type: AttributeType): Index {
    const index: Index = new Map();
    for (let node = root, end = tree.after[root]; node < end; node++) {
      if (tree.kind(node) > Kind.Attribute) continue;
      if ((tree.tag[node] === this.#xmlId ? AttributeType.Id : tree.attributeTypes?.get(node)) !== type) continue;
      const text = tree.stringValue(node);
      for (const id of type === AttributeType.Id ? [trimSpace(text)] : tokens(text)) {
        if (!index.get(id)?.push(node)) index.set(id, [node]);
      }
    }
    return index;
  }
}

function documentOf({ root }: XNode): XNode {
  return root.kind === Kind.Document ? root : fail('FODC0001', 'IDs can be looked up only in a document');
}
