/** A DOM node reaches the engine as markup: the browser writes that faster than a script can walk the node. */
import { NAMELESS } from '../host/policy.ts';
import { resolveUri } from '../xml/uri.ts';
import { pageUri } from './same-origin.ts';

/** Goes by the shape, since a node of another frame is no instance of this frame's `Node`. */
export function isNode(value: unknown): value is Node {
  return typeof (value as Node | undefined)?.cloneNode === 'function';
}

export function isDocument(node: Node): node is Document {
  return node.nodeType === node.DOCUMENT_NODE;
}

export function documentOf(node: Node): Document {
  return node.ownerDocument ?? (node as Document);
}

/** A document type is left out: its entities and defaults have had their effect on the nodes already. */
export function outermostNodes(node: Node): Node[] {
  if (!isDocument(node) && node.nodeType !== node.DOCUMENT_FRAGMENT_NODE) return [node];
  return [...node.childNodes].filter((child) => child.nodeType !== child.DOCUMENT_TYPE_NODE);
}

export function xmlOf(node: Node): string {
  const serializer = new XMLSerializer();
  return outermostNodes(node)
    .map((each) => serializer.serializeToString(each))
    .join('');
}

/**
 * The address of a node's document. A document that a script has made has the page's address, which would make the
 * stylesheet and the input one document for `document('')`. So it gets a made-up name beside the page instead.
 */
export function uriOfNode(node: Node, role: keyof typeof NAMELESS): string {
  const address = documentOf(node).URL;
  const isOwn = address !== globalThis.document.URL && !address.startsWith('about:');
  return isOwn ? address.replace(/#.*/, '') : resolveUri(NAMELESS[role], pageUri());
}
