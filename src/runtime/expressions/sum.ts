import type { XNode } from '../../tree/node.ts';
import { Double } from '../../xdm/atomic.ts';
import { castText } from '../../xdm/cast.ts';
import type { NumberConversions } from '../../xdm/number-conversions.ts';

/** `fn:sum` of untyped nodes, read from their bytes without making a value of each. */
export function sumOfNodes(conversions: NumberConversions, nodes: readonly XNode[]): Double | 0 {
  let total = -0;
  for (const { tree, index } of nodes) {
    const value = conversions.numberOfNode(tree, index);
    // The cast fails unless the text really is "NaN".
    if (Number.isNaN(value)) castText(tree.stringValue(index), 'double');
    total += value;
  }
  return nodes.length === 0 ? 0 : new Double(total);
}
