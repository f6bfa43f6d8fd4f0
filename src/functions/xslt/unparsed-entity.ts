import { fail } from '../../diagnostics/error.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import type { UnparsedEntity } from '../../xml/events.ts';

/** The entity of that name in the node's document. `code` is the error for a node that is in no document. */
export function unparsedEntity(name: string, { root }: XNode, code: string): UnparsedEntity | undefined {
  if (root.kind !== Kind.Document) fail(code, 'only a document can have unparsed entities');
  return root.tree.origin(root.index).unparsedEntities?.get(name);
}
