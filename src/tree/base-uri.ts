import { XML_NAMESPACE } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';
import { Kind, NONE, tagOf } from './kind.ts';
import type { XNode } from './node.ts';

/** The base URI of a node, by XML Base and XDM 3.1, 5.2. */
export function baseUriOf(node: XNode): string | undefined {
  if (node.kind === Kind.Namespace) return undefined;
  const xmlBase = tagOf(Kind.Attribute, node.tree.names.intern('xml', XML_NAMESPACE, 'base').code);
  const references: string[] = [];
  let base = node.tree.origin(node.index).baseUri;
  for (let at: XNode | null = node; at; at = at.parent) {
    const reference = at.tree.attribute(at.index, xmlBase);
    if (reference !== NONE) references.push(at.tree.ownText(reference));
    const entityBase = at.tree.entityBases?.get(at.index);
    if (entityBase !== undefined) {
      base = entityBase;
      break;
    }
  }
  return references.reduceRight((outer, reference) => resolveUri(reference, outer), base);
}
