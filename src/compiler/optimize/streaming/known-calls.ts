import type { Callee } from '../../ir/expr.ts';

const names = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** These look no further than a node's name, its attributes and its ancestors', or only pass it on. */
const INSPECTING = names(
  `hasMembers isAtomicItem restrictAccumulators requireFocus requireCurrent last toArray withMode withRule withTunnel inTemporaryState inFinalState`,
);

/** The runtime functions and methods that stay within the subtrees of the nodes that they are given. */
const CONTAINED =
  names(`add addAdjacent addComposite addEnding addStarting assertionHolds bareValue bareValues castableSequence
  compatibleArithmetic compatibleComparison conditionalContent consecutiveGroups continues copyOf curlyArray currentGroup currentGroupingKey
  deepCopy discard endGroup failAssertion generalComparison groups includesNode intersectOrExcept isSameNode
  lookup lookupAll mapEntry mapOfMaps mapOfPairs matches memberItems next nodeComparison onEmpty parameters pathResult positionRange
  predicateTruth selectBy sendMessage simpleContent sortByKeys sortKey sortKeyValue squareArray startIteration stop sumOfNodes tryCatching
  wherePopulated withCaptured withGroup substrings writeDocument resultDocument`);

/** How much of the input a call can see from the nodes that it is given. What is not listed may see anything. */
export function sightOf(callee: Callee): 'names' | 'subtree' | 'anything' {
  if (callee.from !== 'library')
    return INSPECTING.has(callee.name) ? 'names' : CONTAINED.has(callee.name) ? 'subtree' : 'anything';
  const { sight = 'tree' } = callee.traits;
  return sight === 'tree' ? 'anything' : sight === 'order' ? 'subtree' : sight;
}

/** These copy the nodes that they are given. */
export const COPYING = names('copyOf deepCopy fn:copy-of fn:snapshot sendMessage writeDocument resultDocument');
/** These call their one lambda once, straight away, and build a tree of what it writes. */
export const WRITING_ONCE = names('writeDocument resultDocument');
/** These methods keep an item until its group ends. */
export const GROUPING = names('addAdjacent addEnding addStarting');

export function describeCallee({ from, name }: Callee): string {
  if (from === 'library') return `${name.split('#')[0].replace('fn:', '')}()`;
  return name === 'isSelected' ? 'a pattern with a position' : 'this instruction';
}
