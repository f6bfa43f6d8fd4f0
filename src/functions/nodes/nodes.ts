import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { inDocumentOrder } from '../../tree/order.ts';
import { QName, TypedString } from '../../xdm/atomic.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import { isNCName, trimSpace } from '../../xml/characters.ts';
import { define, type Topic } from '../definition.ts';
import { unparsedEntity } from '../xslt/unparsed-entity.ts';
import { elementWithId, FINDS } from './id.ts';
import { Identifiers } from './identifiers.ts';
import { path } from './path.ts';

function uriOrNothing(uri: string | undefined): TypedString | null {
  return uri ? new TypedString('anyURI', uri) : null;
}

function nodeName(node: XNode | null): QName | null {
  return node?.name.local ? new QName(node.name.prefix, node.name.uri, node.name.local) : null;
}

function documentUri(node: XNode | null): TypedString | null {
  return node?.kind === Kind.Document ? uriOrNothing(node.tree.origin(node.index).documentUri) : null;
}

function hasChildren(node: XNode | null): boolean {
  return node !== null && node.tree.childrenStart(node.index) < node.tree.after[node.index];
}

function isAncestor(ancestor: XNode, { tree, index }: XNode): boolean {
  if (ancestor.tree !== tree.host || (ancestor.index === index && tree === tree.host)) return false;
  const place = tree === tree.host ? index : tree.parent[index];
  return ancestor.index <= place && place < ancestor.tree.after[ancestor.index];
}

function innermost(nodes: readonly XNode[]): Sequence {
  return inDocumentOrder(nodes).filter((node, i, all) => i + 1 === all.length || !isAncestor(node, all[i + 1]));
}

function outermost(nodes: readonly XNode[]): Sequence {
  const kept: XNode[] = [];
  for (const node of inDocumentOrder(nodes)) {
    if (kept.length === 0 || !isAncestor(kept[kept.length - 1], node)) kept.push(node);
  }
  return kept;
}

function idref({ run }: Context, _: StaticSite, ids: readonly string[], node: XNode): Sequence {
  return run.state(Identifiers).references(ids.map(trimSpace).filter(isNCName), node);
}

function inScopePrefixes({ tree, index }: XNode): string[] {
  return [
    'xml',
    ...tree
      .scope(index)
      .bindings()
      .map(([prefix]) => prefix),
  ];
}

/** The accessors and the functions on nodes that came after XPath 1.0. */
export const nodeFunctions: Topic = () => [
  define('fn:node-name($arg as node()? := .) as xs:QName?', nodeName, { sight: 'names' }),
  define(
    'fn:nilled($arg as node()? := .) as xs:boolean?',
    (node: XNode | null) =>
      node?.kind === Kind.Element ? node.tree.annotations?.at(node.index)?.isNilled === true : null,
    { sight: 'names' },
  ),
  define(
    'fn:base-uri($arg as node()? := .) as xs:anyURI?',
    (node: XNode | null) => node && uriOrNothing(baseUriOf(node)),
    { sight: 'names' },
  ),
  define(
    'fn:document-uri($arg as node()? := .) as xs:anyURI?',
    ({ run: { globalItem } }: Context, _: StaticSite, node: XNode | null) =>
      globalItem instanceof XNode && globalItem.tree === node?.tree ? null : documentUri(node),
    { variantFor: 'hidesInputUri', contextual: true, sight: 'names' },
  ),
  define('fn:document-uri($arg as node()? := .) as xs:anyURI?', documentUri, { sight: 'names' }),
  define('fn:static-base-uri() as xs:anyURI?', (_: Context, site: StaticSite) => uriOrNothing(site.baseUri), {
    contextual: true,
  }),
  define('fn:root($arg as node()? := .) as node()?', (node: XNode | null) => node?.root ?? null),
  define('fn:path($arg as node()? := .) as xs:string?', path, { contextual: true }),
  define('fn:has-children($node as node()? := .) as xs:boolean', hasChildren, { sight: 'subtree' }),
  define('fn:innermost($nodes as node()*) as node()*', innermost, { ordered: true, sight: 'order' }),
  define('fn:outermost($nodes as node()*) as node()*', outermost, { ordered: true, sight: 'order' }),
  define('fn:element-with-id($arg as xs:string*, $node as node() := .) as element()*', elementWithId, FINDS),
  define('fn:idref($arg as xs:string*, $node as node() := .) as node()*', idref, FINDS),
  define(
    'fn:in-scope-prefixes($element as element()) as xs:string*',
    (element: XNode) => [...inScopePrefixes(element).slice(1).sort(), 'xml'],
    { variantFor: 'sortsNamespaces', sight: 'names' },
  ),
  define('fn:in-scope-prefixes($element as element()) as xs:string*', inScopePrefixes, { sight: 'names' }),
  define(
    'fn:namespace-uri-for-prefix($prefix as xs:string?, $element as element()) as xs:anyURI?',
    (prefix: string | null, { tree, index }: XNode) => uriOrNothing(tree.scope(index).lookup(prefix ?? '')),
    { sight: 'names' },
  ),
  define(
    'fn:unparsed-entity-public-id($entity-name as xs:string, $doc as node() := .) as xs:string',
    (name: string, node: XNode) => unparsedEntity(name, node, 'XTDE1380')?.publicId ?? '',
    { xslt: true, sight: 'names' },
  ),
];
