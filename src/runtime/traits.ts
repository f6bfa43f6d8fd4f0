/**
 * How much a function can learn from a node that it is given. Each includes those before it.
 *
 * - `names`: the names, attributes and namespaces of the node and its ancestors. Passing the node on needs no more.
 * - `subtree`: all that is in the node too.
 * - `order`: also whether two nodes are the same, and which comes first.
 * - `tree`: any node of its document, or its index there.
 */
export type Sight = 'names' | 'subtree' | 'order' | 'tree';

/** What the compiler must know of a function besides its types, whether it is the runtime's or the library's. */
export interface CallTraits {
  /** It gives new nodes, or a new object that has state, each time. */
  readonly creates?: boolean;
  /** It does something besides giving a value, or raises an error on purpose. */
  readonly acts?: boolean;
  /** Its items all come from its first argument. */
  readonly selects?: boolean;
  /** One that does not say is taken to see everything, so the input is read whole before it is given a node of that. */
  readonly sight?: Sight;
  /**
   * With a sight short of `tree`, the nodes of its result are taken to be those that it was given, or nodes inside them,
   * or new ones. This promises that they are not the given ones: they are `new`, or `copies` that still have the
   * accumulator values of their originals, or from `documents` that it reads.
   */
  readonly gives?: 'new' | 'copies' | 'documents';
  /** It opens the resource whose address it is given, so `--compile` embeds one whose address is literal. */
  readonly opens?: boolean;
  /** It needs the compiler as it runs, which a compiled module lacks. This is what a warning calls it. */
  readonly compiles?: string;
}
