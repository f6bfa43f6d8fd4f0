import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { XNode } from '../../tree/node.ts';
import { define, type Topic } from '../definition.ts';
import { sum } from './aggregates.ts';

function sumOfNodes({ run: { conversions } }: Context, _: StaticSite, nodes: readonly XNode[]): number {
  let total = 0;
  for (const { tree, index } of nodes) total += conversions.numberOfNode(tree, index);
  return total;
}

export const sumFunctions: Topic = () => [
  define('fn:sum($arg as node()*) as xs:double', sumOfNodes, { since: 'only-1.0', contextual: true, sight: 'subtree' }),
  define('fn:sum($arg as xs:anyAtomicType*, $zero as xs:anyAtomicType? := absent) as xs:anyAtomicType?', sum),
];
