import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import { TypedString } from '../../xdm/atomic.ts';
import type { UnparsedEntity } from '../../xml/events.ts';
import { define, type Topic } from '../definition.ts';

/** The entity of that name in the node's document. `code` is the error for a node that is in no document. */
export function unparsedEntity(name: string, { root }: XNode, code: string): UnparsedEntity | undefined {
  if (root.kind !== Kind.Document) fail(code, 'only a document can have unparsed entities');
  return root.tree.origin(root.index).unparsedEntities?.get(name);
}

const ENTITY_URI = 'fn:unparsed-entity-uri($entity-name as xs:string, $doc as node() := .)';

function unparsedEntityUri(name: string, node: XNode): string {
  return unparsedEntity(name, node, 'XTDE1370')?.systemId ?? '';
}

/** xsltproc gives a file's path, which is relative if the file is under the working folder. */
function unparsedEntityUriByRules({ run }: Context, _: StaticSite, name: string, node: XNode): string {
  const uri = unparsedEntityUri(name, node);
  const { workingUri } = run.environment;
  if (!run.dialect.givesEntityPaths) return uri;
  return workingUri && uri.startsWith(workingUri) ? uri.slice(workingUri.length) : uri.replace(/^file:\/\/(?=\/)/, '');
}

export const unparsedEntityFunctions: Topic = () => [
  define(`${ENTITY_URI} as xs:string`, unparsedEntityUriByRules, {
    since: 'only-1.0',
    xslt: true,
    contextual: true,
    sight: 'names',
  }),
  define(
    `${ENTITY_URI} as xs:anyURI`,
    (name: string, node: XNode) => new TypedString('anyURI', unparsedEntityUri(name, node)),
    { xslt: true, sight: 'names' },
  ),
];
