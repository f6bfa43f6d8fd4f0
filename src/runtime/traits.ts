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
  /** Each call gives new nodes, or a new object that has state; or each whose last argument is not just nodes does. */
  readonly creates?: boolean | 'from values';
  /** The function has an effect besides its value, or raises an error on purpose. */
  readonly acts?: boolean;
  /** All the items of the result come from the first argument. */
  readonly selects?: boolean;
  /**
   * A function without a `sight` is assumed to see everything, so the input is read whole before it gets a node of it.
   */
  readonly sight?: Sight;
  /**
   * With a sight below `tree`, the result is assumed to hold the nodes that were passed in, nodes inside them, or new
   * nodes. This field promises that it holds none of the given nodes: they are `new`, or `copies` that keep the
   * accumulator values of their originals, or come from `documents` that the function reads.
   */
  readonly gives?: 'new' | 'copies' | 'documents';
  /**
   * The function opens the resource at the address that it is given. `--compile` embeds that if the address is a
   * literal.
   */
  readonly opens?: boolean;
  /**
   * Set if the function needs the compiler at run time, which a compiled module lacks. The text names it in the
   * warning.
   */
  readonly compiles?: string;
}
