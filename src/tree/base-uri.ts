import { XML_NAMESPACE } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';
import { Kind, NONE, tagOf } from './kind.ts';
import type { XNode } from './node.ts';

/** The base URI of a node, by XML Base and XDM 3.1, 5.2. */
export function baseUriOf(node: XNode): string | undefined {
  if (node.kind === Kind.Namespace) return undefined;
  const { tree, index } = node;
  const xmlBase = tagOf(Kind.Attribute, tree.names.intern('xml', XML_NAMESPACE, 'base').code);
  const references: string[] = [];
  let base = tree.origin(index).baseUri;
  for (let at = index; at !== NONE; at = tree.parent[at]) {
    const reference = tree.attribute(at, xmlBase);
    if (reference !== NONE) references.push(tree.ownText(reference));
    const entityBase = tree.entityBases?.get(at);
    if (entityBase !== undefined) {
      base = entityBase;
      break;
    }
  }
  return references.reduceRight((outer, reference) => resolveUri(reference, outer), base);
}
