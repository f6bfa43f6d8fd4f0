import type { XNode } from '../../../tree/node.ts';
import { compareNodes, inDocumentOrder, selectByMembership } from '../../../tree/order.ts';
import { define, type Topic } from '../../definition.ts';

type Nodes = readonly XNode[];

const SUBSET = { ordered: true, selects: true, sight: 'order' } as const;

function intersection(a: Nodes, b: Nodes): Nodes {
  return selectByMembership(inDocumentOrder(a), inDocumentOrder(b), true);
}

function difference(a: Nodes, b: Nodes): Nodes {
  return selectByMembership(inDocumentOrder(a), inDocumentOrder(b), false);
}

function distinct(nodes: Nodes): Nodes {
  const seen = new Set<string>();
  return inDocumentOrder(nodes).filter(({ stringValue }) => !seen.has(stringValue) && seen.add(stringValue));
}

/** The nodes before (-1) or after (1) the first of `marks`. The result is empty if that mark is not among the nodes. */
function beside(side: -1 | 1, nodes: Nodes, marks: Nodes): Nodes {
  const [mark] = inDocumentOrder(marks);
  if (mark && !nodes.some((node) => node.is(mark))) return [];
  return inDocumentOrder(nodes).filter((node) => !mark || compareNodes(node, mark) * side > 0);
}

export const setFunctions: Topic = () => [
  define('set:difference($a as node()*, $b as node()*) as node()*', difference, SUBSET),
  define('set:intersection($a as node()*, $b as node()*) as node()*', intersection, SUBSET),
  define('set:distinct($nodes as node()*) as node()*', distinct, SUBSET),
  define(
    'set:has-same-node($a as node()*, $b as node()*) as xs:boolean',
    (a: Nodes, b: Nodes) => intersection(a, b).length > 0,
    { sight: 'order' },
  ),
  define('set:leading($a as node()*, $b as node()*) as node()*', (a: Nodes, b: Nodes) => beside(-1, a, b), SUBSET),
  define('set:trailing($a as node()*, $b as node()*) as node()*', (a: Nodes, b: Nodes) => beside(1, a, b), SUBSET),
];
