import { toHex } from '../../bytes/digits.ts';
import { encodeUtf8 } from '../../bytes/utf8.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';
import { define, type Topic } from '../definition.ts';

/**
 * After its prefix, an ID has only digits, like other processors' IDs. The first digit is the length of the tree's
 * number, which keeps the ID unambiguous.
 */
export function generateId(node: XNode | null): string {
  if (node === null) return '';
  const tree = String(node.tree.id);
  return `${node.tree.host === node.tree ? 'id' : 'ns'}${tree.length}${tree}${node.index}`;
}

/** In Saxon's form, such as `d1e5`, which has a letter for the kind of node. The numbers are not Saxon's. */
function generateLetteredId(node: XNode | null): string {
  if (node === null) return '';
  const { tree, index, kind } = node;
  if (kind === Kind.Document && index === 0) return `d${tree.id}`;
  const letter = tree.host !== tree ? 'n' : kind === Kind.Element ? 'e' : kind === Kind.Attribute ? 'a' : 't';
  return `d${tree.id}${letter}${index}`;
}

function generateSerialId({ run }: Context, _: StaticSite, node: XNode | null): string {
  return node ? run.state(SerialIds).of(node) : '';
}

/** xsltproc numbers nodes in the order in which their IDs are first asked for. */
class SerialIds {
  readonly #numbers = new WeakMap<Tree, Map<number, number>>();
  #count = 0;

  of(node: XNode): string {
    const { tree, index, parent } = node;
    if (node.kind === Kind.Namespace && parent) {
      return `${this.of(parent)}ns${toHex(encodeUtf8(node.name.local))}`;
    }
    const numbers = this.#numbers.get(tree) ?? new Map<number, number>();
    if (!numbers.has(index)) this.#numbers.set(tree, numbers.set(index, ++this.#count));
    return `id${numbers.get(index)}`;
  }
}

export const generateIdFunctions: Topic = () => [
  define('fn:generate-id($arg as node()? := .) as xs:string', generateSerialId, {
    variantFor: 'generatesSerialIds',
    contextual: true,
  }),
  define('fn:generate-id($arg as node()? := .) as xs:string', generateLetteredId, {
    variantFor: 'generatesLetteredIds',
  }),
  define('fn:generate-id($arg as node()? := .) as xs:string', generateId, { since: '1.0' }),
];
