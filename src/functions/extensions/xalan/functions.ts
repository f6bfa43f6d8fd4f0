import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { XNode } from '../../../tree/node.ts';
import { inDocumentOrder } from '../../../tree/order.ts';
import type { Item } from '../../../xdm/sequence.ts';
import { type Definition, define, renamed, type Topic } from '../../definition.ts';
import { commonFunctions, textNode } from '../exslt/common.ts';
import { setFunctions } from '../exslt/sets.ts';

/** Each token is a text node of its own, where EXSLT's are elements. */
function tokenize({ run }: Context, { baseUri }: StaticSite, text: string | null, delimiters: string): Item[] {
  const tokens = [''];
  for (const character of text ?? '') {
    if (delimiters.includes(character)) tokens.push('');
    else tokens[tokens.length - 1] += character;
  }
  return tokens.filter((token) => token !== '').map((token) => textNode(run, baseUri, token));
}

function hasSameNodes(a: readonly XNode[], b: readonly XNode[]): boolean {
  const [ours, theirs] = [inDocumentOrder(a), inDocumentOrder(b)];
  return ours.length === theirs.length && ours.every((node, i) => node.is(theirs[i]));
}

/** The functions that Xalan and Saxon 6 both had before EXSLT, under the prefix of either. */
export function functionsBeforeExslt(prefix: string): Definition[] {
  return [
    ...['distinct', 'difference', 'intersection'].map((local) =>
      renamed(setFunctions, `set:${local}`, `${prefix}:${local}`),
    ),
    define(`${prefix}:tokenize($text as xs:string?, $delimiters as xs:string := " \t\r\n") as text()*`, tokenize, {
      contextual: true,
      creates: true,
      ordered: true,
    }),
    ...['hasSameNodes', 'has-same-nodes'].map((local) =>
      define(`${prefix}:${local}($a as node()*, $b as node()*) as xs:boolean`, hasSameNodes, { sight: 'order' }),
    ),
  ];
}

/** `xalan:evaluate` sees local variables, so it is in compiler/lower/extensions/dynamic.ts. */
export const xalanFunctions: Topic = () => [
  ...functionsBeforeExslt('xalan'),
  ...functionsBeforeExslt('xalan-class'),
  renamed(commonFunctions, 'exsl:node-set', 'xalan-class:nodeset'),
];
