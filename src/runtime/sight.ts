/**
 * How much a function can learn from a node that it is given. Each includes those before it.
 *
 * - `names`: the names, attributes and namespaces of the node and its ancestors. Passing the node on needs no more.
 * - `subtree`: all that is in the node too.
 * - `order`: also whether two nodes are the same, and which comes first.
 * - `tree`: any node of its document, or its index there.
 */
export type Sight = 'names' | 'subtree' | 'order' | 'tree';

/**
 * What a function does with nodes, for the proof that the input can be streamed. One that says nothing is taken to see
 * and give anything, so the input is read whole before any of its nodes is passed there.
 */
export interface NodeUse {
  readonly sight?: Sight;
  /**
   * With a sight short of `tree`, the nodes of its result are taken to be those that it was given, nodes inside them,
   * or new ones. `copies` promises only new ones. `documents` says that they are from documents that it reads.
   */
  readonly gives?: 'copies' | 'documents';
}
