import type { Tree } from './tree.ts';

/**
 * The index for one tag. `nodes` lists all nodes with the tag below the index `covered`. `passed` counts the nodes that
 * linear searches have scanned since the list was last extended.
 */
interface Entry {
  passed: number;
  covered: number;
  nodes: number[];
}

/** The number of nodes in an ascending list that are less than `node`. */
function countBelow(nodes: readonly number[], node: number): number {
  let low = 0;
  for (let high = nodes.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (nodes[middle] < node) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Finds nodes by tag in long ranges of a tree. It scans at first, and builds a list of a tag's nodes once the scans
 * have cost more than building the list would.
 */
export class TagIndex {
  readonly #entries = new Map<number, Entry>();

  constructor(private readonly tree: Tree) {}

  /** The first node with the tag from `start` up to `end`, or `end` if there is none. */
  next(tag: number, start: number, end: number): number {
    const entry = this.#entryFor(tag);
    if (end <= entry.covered) return Math.min(entry.nodes[countBelow(entry.nodes, start)] ?? end, end);
    const tags = this.tree.tag;
    let node = start;
    while (node < end && tags[node] !== tag) node++;
    entry.passed += node - start;
    return node;
  }

  /** The last node with the tag between `start` and `end`, or `start` if there is none. */
  previous(tag: number, start: number, end: number): number {
    const entry = this.#entryFor(tag);
    if (end <= entry.covered) return Math.max(entry.nodes[countBelow(entry.nodes, end) - 1] ?? start, start);
    const tags = this.tree.tag;
    let node = end - 1;
    while (node > start && tags[node] !== tag) node--;
    entry.passed += end - node;
    return node;
  }

  #entryFor(tag: number): Entry {
    const { size, tag: tags } = this.tree;
    let entry = this.#entries.get(tag);
    if (!entry) {
      entry = { passed: 0, covered: 0, nodes: [] };
      this.#entries.set(tag, entry);
    }
    if (entry.passed > size - entry.covered) {
      for (let node = entry.covered; node < size; node++) if (tags[node] === tag) entry.nodes.push(node);
      entry.covered = size;
      entry.passed = 0;
    }
    return entry;
  }
}
