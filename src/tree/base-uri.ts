import { XML_NAMESPACE } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';
import { Kind } from './kind.ts';
import type { XNode } from './node.ts';

/** The base URI of a node, by XML Base and XDM 3.1, 5.2. */
export function baseUriOf(node: XNode): string | undefined {
  if (node.kind === Kind.Namespace) return undefined;
  const references: string[] = [];
  let base = node.tree.origin(node.index).baseUri;
  for (let at: XNode | null = node; at; at = at.parent) {
    const reference = at.attributeValue('base', XML_NAMESPACE);
    if (reference !== undefined) references.push(reference);
    const entityBase = at.tree.entityBases?.get(at.index);
    if (entityBase !== undefined) {
      base = entityBase;
      break;
    }
  }
  return references.reduceRight((outer, reference) => resolveUri(reference, outer), base);
}
