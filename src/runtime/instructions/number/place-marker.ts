import { Kind, NONE } from '../../../tree/kind.ts';
import { XNode } from '../../../tree/node.ts';
import type { Tree } from '../../../tree/tree.ts';
import type { Context } from '../../context.ts';
import type { Link } from '../../link.ts';
import type { Run } from '../../run.ts';

/** One `xsl:number` instruction. The object's identity tells it from the others. */
interface NumberSite {
  readonly level: 'single' | 'multiple' | 'any';
  /**
   * The instruction's offset in the stylesheet. Equal constants in a unit are shared, and this keeps two sites
   * distinct.
   */
  readonly offset: number;
}

export function numberSite(_link: Link, level: NumberSite['level'], offset: number): NumberSite {
  return { level, offset };
}

type Matcher = (node: XNode) => boolean;
/** For some nodes, how many have been counted up to and including each. */
type Totals = Map<number, number>;

const MOST_TOTALS = 1 << 20;

/**
 * The counts that one instruction has made so far. They stay valid while the variables in its patterns keep their
 * values.
 */
class Memory {
  readonly #totals = new WeakMap<Tree, Map<number, Totals>>();

  constructor(readonly variables: readonly unknown[]) {}

  /**
   * The default `count` pattern depends on the kind and name of the numbered node, so totals are kept for each `tag`.
   */
  totals(tree: Tree, tag: number): Totals {
    const byTag = this.#totals.get(tree) ?? new Map<number, Totals>();
    if (byTag.size === 0) this.#totals.set(tree, byTag);
    let totals = byTag.get(tag);
    if (!totals || totals.size > MOST_TOTALS) {
      totals = new Map();
      byTag.set(tag, totals);
    }
    return totals;
  }
}

class Memories {
  readonly #bySite = new Map<NumberSite, Memory>();

  of(site: NumberSite, variables: readonly unknown[]): Memory {
    let memory = this.#bySite.get(site);
    if (!memory?.variables.every((value, i) => value === variables[i])) {
      memory = new Memory(variables);
      this.#bySite.set(site, memory);
    }
    return memory;
  }
}

/** Finds a node's place among those that the patterns pick (XSLT 3.0, 12.3). */
class Counter {
  /** The tag that a node must have to be counted, if there is no `count` pattern. */
  readonly #tag: number;

  constructor(
    private readonly memory: Memory,
    private readonly selected: XNode,
    private readonly count: Matcher | undefined,
    private readonly from: Matcher | undefined,
  ) {
    this.#tag = count ? NONE : selected.tree.tag[selected.index];
  }

  /** Under 1.0 rules, neither a node that `from` matches nor the document node is itself counted. */
  ancestors(most: number, { dialect }: Run): number[] {
    const numbers: number[] = [];
    for (let node: XNode | null = this.selected; node && numbers.length < most; node = node.parent) {
      const { tree, index } = node;
      const isLast = node.kind === Kind.Document || this.from?.(node);
      if (isLast && dialect.countsLikeXsltproc) break;
      if (this.#counts(tree, index)) numbers.push(this.#total(tree, index, (i) => tree.previousSibling(i)));
      if (isLast) break;
    }
    return numbers.reverse();
  }

  any(): number {
    const { selected, from } = this;
    const isApart = selected.kind === Kind.Attribute || selected.kind === Kind.Namespace;
    const own = isApart && this.#counts(selected.tree, selected.index) ? 1 : 0;
    const start = !isApart ? selected : from?.(selected) ? null : selected.parent;
    if (!start) return own;
    const { tree } = start;
    const previous = (node: number): number => {
      if (tree.parent[node] === NONE || from?.(new XNode(tree, node))) return NONE;
      return tree.kind(node - 1) === Kind.Attribute ? tree.parent[node - 1] : node - 1;
    };
    return own + this.#total(tree, start.index, previous);
  }

  #counts(tree: Tree, node: number): boolean {
    return this.count ? this.count(new XNode(tree, node)) : tree.tag[node] === this.#tag;
  }

  /** Walks back only as far as a node that was passed before, so numbering a list in any order takes linear time. */
  #total(tree: Tree, start: number, previous: (node: number) => number): number {
    const totals = this.memory.totals(tree, this.#tag);
    const counted: number[] = [];
    let node = start;
    for (; node !== NONE && !totals.has(node); node = previous(node)) if (this.#counts(tree, node)) counted.push(node);
    const total = (totals.get(node) ?? 0) + counted.length;
    for (let i = 0; i < counted.length; i++) totals.set(counted[i], total - i);
    if (counted[0] !== start) totals.set(start, total);
    return total;
  }
}

/** The numbers of a node. `variables` are the values of the local variables that the patterns refer to. */
export function placeMarker(
  { run }: Context,
  site: NumberSite,
  node: XNode,
  variables: readonly unknown[],
  count?: Matcher,
  from?: Matcher,
): number[] {
  const counter = new Counter(run.state(Memories).of(site, variables), node, count, from);
  if (site.level !== 'any') return counter.ancestors(site.level === 'single' ? 1 : Number.POSITIVE_INFINITY, run);
  const total = counter.any();
  return total > 0 || run.dialect.isVersion1 ? [total] : [];
}
