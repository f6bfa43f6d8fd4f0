import type { XNode } from '../../tree/node.ts';
import { TypedString } from '../../xdm/atomic.ts';
import { define, type Topic } from '../definition.ts';

function namespaceUri(node: XNode | null): string {
  return node ? node.name.uri : '';
}

export const nameFunctions: Topic = () => [
  define('fn:name($arg as node()? := .) as xs:string', (node: XNode | null) => node?.name.lexical ?? '', {
    since: '1.0',
    sight: 'names',
  }),
  define('fn:local-name($arg as node()? := .) as xs:string', (node: XNode | null) => node?.name.local ?? '', {
    since: '1.0',
    sight: 'names',
  }),
  define('fn:namespace-uri($arg as node()? := .) as xs:string', namespaceUri, { since: 'only-1.0', sight: 'names' }),
  define(
    'fn:namespace-uri($arg as node()? := .) as xs:anyURI',
    (node: XNode | null) => new TypedString('anyURI', namespaceUri(node)),
    { sight: 'names' },
  ),
];
