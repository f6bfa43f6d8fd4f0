import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { Kind, NONE, tagOf } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import { TypedString } from '../../xdm/atomic.ts';
import { type Sequence, toArray } from '../../xdm/sequence.ts';
import { isNCName, tokens } from '../../xml/characters.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';
import { define, type Topic } from '../definition.ts';
import { document } from '../documents/document.ts';
import { sum } from '../sequences/aggregates.ts';
import { unparsedEntity } from '../xslt/unparsed-entity.ts';
import { generateId, generateIdByRules } from './generate-id.ts';
import { Identifiers } from './identifiers.ts';

const SHARED = { since: '1.0' } as const;
const ONLY_1 = { since: 'only-1.0' } as const;
export const XSLT = { xslt: true };
export const FINDS = { contextual: true, ordered: true };
const ENTITY_URI = 'fn:unparsed-entity-uri($entity-name as xs:string, $doc as node() := .)';

function lang(wanted: string | null, { tree, index }: XNode): boolean {
  const { host } = tree;
  const tag = tagOf(Kind.Attribute, tree.names.intern('xml', XML_NAMESPACE, 'lang').code);
  for (let node = host === tree ? index : tree.parent[index]; node !== NONE; node = host.parent[node]) {
    const attribute = host.attribute(node, tag);
    if (attribute !== NONE)
      return `${host.ownText(attribute)}-`.toLowerCase().startsWith(`${wanted ?? ''}-`.toLowerCase());
  }
  return false;
}

export function id({ run }: Context, _: StaticSite, values: readonly string[], node: XNode): Sequence {
  return run.state(Identifiers).elements(values.flatMap(tokens).filter(isNCName), node);
}

function idOfAnything({ run }: Context, _: StaticSite, values: Sequence, node: XNode): Sequence {
  const ids = toArray(values).flatMap((value) => tokens(run.dialect.string(value)));
  return run.state(Identifiers).elements(ids, node);
}

function sumOfNodes({ run: { dialect } }: Context, _: StaticSite, nodes: readonly XNode[]): number {
  let total = 0;
  for (const { tree, index } of nodes) total += dialect.numberOfNode(tree, index);
  return total;
}

function namespaceUri(node: XNode | null): string {
  return node ? node.name.uri : '';
}

function unparsedEntityUri(name: string, node: XNode): string {
  return unparsedEntity(name, node, 'XTDE1370')?.systemId ?? '';
}

/** xsltproc gives a file's path, which is relative if the file is under the working folder. */
function unparsedEntityUriByRules({ run }: Context, _: StaticSite, name: string, node: XNode): string {
  const uri = unparsedEntityUri(name, node);
  const { workingUri } = run.environment;
  if (run.dialect.rules !== 'xsltproc') return uri;
  return workingUri && uri.startsWith(workingUri) ? uri.slice(workingUri.length) : uri.replace(/^file:\/\/(?=\/)/, '');
}

/** The functions on nodes that XSLT 1.0 has, with their later namesakes. */
export const nodeSetFunctions: Topic = () => [
  define('fn:name($arg as node()? := .) as xs:string', (node: XNode | null) => node?.name.lexical ?? '', SHARED),
  define('fn:local-name($arg as node()? := .) as xs:string', (node: XNode | null) => node?.name.local ?? '', SHARED),
  define('fn:namespace-uri($arg as node()? := .) as xs:string', namespaceUri, ONLY_1),
  define(
    'fn:namespace-uri($arg as node()? := .) as xs:anyURI',
    (node: XNode | null) => new TypedString('anyURI', namespaceUri(node)),
  ),
  define('fn:lang($testlang as xs:string?, $node as node() := .) as xs:boolean', lang, SHARED),
  define('fn:generate-id($arg as node()? := .) as xs:string', generateIdByRules, { ...ONLY_1, contextual: true }),
  define('fn:generate-id($arg as node()? := .) as xs:string', generateId),
  define('fn:id($arg as item()*, $node as node() := .) as element()*', idOfAnything, { ...ONLY_1, ...FINDS }),
  define('fn:id($arg as xs:string*, $node as node() := .) as element()*', id, FINDS),
  define('fn:sum($arg as node()*) as xs:double', sumOfNodes, { ...ONLY_1, contextual: true }),
  define('fn:sum($arg as xs:anyAtomicType*, $zero as xs:anyAtomicType? := absent) as xs:anyAtomicType?', sum),
  define('fn:document($uris as item()*, $base-node as node()? := absent) as node()*', document, {
    ...ONLY_1,
    ...FINDS,
    ...XSLT,
  }),
  define('fn:document($uris as item()*, $base-node as node() := absent) as node()*', document, { ...FINDS, ...XSLT }),
  define(`${ENTITY_URI} as xs:string`, unparsedEntityUriByRules, { ...ONLY_1, ...XSLT, contextual: true }),
  define(
    `${ENTITY_URI} as xs:anyURI`,
    (name: string, node: XNode) => new TypedString('anyURI', unparsedEntityUri(name, node)),
    XSLT,
  ),
];
