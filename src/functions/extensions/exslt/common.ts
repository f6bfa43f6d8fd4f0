import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { Run } from '../../../runtime/run.ts';
import { Kind } from '../../../tree/kind.ts';
import { XNode } from '../../../tree/node.ts';
import { FunctionItem } from '../../../xdm/function-item.ts';
import { isNumeric } from '../../../xdm/numeric.ts';
import { first, type Item, type Sequence, toArray } from '../../../xdm/sequence.ts';
import { define, type Topic } from '../../definition.ts';

const NODE_SET_NAMES = [
  'exsl:node-set',
  'xalan:nodeset',
  'xalan:node-set',
  'saxon:node-set',
  'saxon:nodeset',
  'msxsl:node-set',
  'xt:node-set',
  'libxslt:node-set',
];

/**
 * A result tree fragment is already a node. It is returned in an array, which is how `exsl:object-type` tells a
 * node-set from a fragment.
 */
function nodeSet({ run }: Context, { baseUri }: StaticSite, value: Sequence): readonly Item[] {
  const items = toArray(value);
  return items.every((item) => item instanceof XNode) ? items : [textNode(run, baseUri, run.conversions.string(value))];
}

/** A new text node. Its parent is a new document, unless the text is empty, which a document cannot hold. */
export function textNode(run: Run, baseUri: string | undefined, text: string): Item {
  const capture = text === '' ? run.captures.sequence({ baseUri }) : run.captures.document({ baseUri });
  capture.text(text);
  const result = capture.close();
  return result instanceof XNode ? result.children()[0] : result[0];
}

function objectType({ run }: Context, _site: StaticSite, value: Sequence): string {
  if (value instanceof XNode && value.kind === Kind.Document) {
    const isSource = run.globalItem instanceof XNode && run.globalItem.tree === value.tree;
    return isSource || value.tree.origin(value.index).documentUri ? 'node-set' : 'RTF';
  }
  const item = first(value);
  if (item === null || item instanceof XNode) return 'node-set';
  if (item instanceof FunctionItem) return 'external';
  return typeof item === 'boolean' ? 'boolean' : isNumeric(item) ? 'number' : 'string';
}

export const commonFunctions: Topic = () => [
  ...NODE_SET_NAMES.map((name) =>
    define(`${name}($value as item()*) as node()*`, nodeSet, {
      contextual: true,
      creates: 'from values',
      sight: 'subtree',
    }),
  ),
  define('exsl:object-type($value as item()*) as xs:string', objectType, { contextual: true, sight: 'subtree' }),
];
