import { Kind, NONE, tagOf } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';
import { define, type Topic } from '../definition.ts';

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

export const langFunctions: Topic = () => [
  define('fn:lang($testlang as xs:string?, $node as node() := .) as xs:boolean', lang, {
    since: '1.0',
    sight: 'names',
  }),
];
