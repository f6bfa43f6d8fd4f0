import { fail, XsltError } from '../../diagnostics/error.ts';
import { Kind, NONE } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import type { AccumulatorManifest, StaticSite, UnitId } from '../program.ts';
import type { Run } from '../run.ts';
import { settle } from '../tail-call.ts';
import { nameAtSite } from './names.ts';
import { Originals } from './originals.ts';
import { PerRoot } from './per-root.ts';

export type Phase = 'start' | 'end';

/** One accumulator's walk over one tree. It goes only as far as the last node whose value has been asked for. */
class Traversal {
  /** The value after each node's event, by the node's distance from the root. */
  readonly #values: Record<Phase, (Sequence | undefined)[]> = { start: [], end: [] };
  #value: Sequence | undefined;
  /** The next node to start, and the innermost one that has not ended. */
  #next: number;
  #open = NONE;
  #isRunning = false;
  /** An error met while following a streamed document. It is raised only if a value after it is asked for. */
  #failure: XsltError | undefined;

  constructor(
    private readonly run: Run,
    private readonly accumulator: AccumulatorManifest,
    private readonly root: XNode,
  ) {
    this.#next = root.index;
  }

  valueAt({ tree, index }: XNode, phase: Phase): Sequence {
    const [values, offset] = [this.#values[phase], index - this.root.index];
    if (values[offset] === undefined) {
      if (this.#failure) throw this.#failure;
      if (phase === 'end') tree.feed?.skip(index);
      if (this.#isRunning)
        fail('XTDE3400', `the ${this.run.link.program.label(this.accumulator.initial)} depends on itself`);
      this.#isRunning = true;
      try {
        while (values[offset] === undefined) this.#step();
      } finally {
        this.#isRunning = false;
      }
    }
    return values[offset] as Sequence;
  }

  /**
   * Runs the accumulator over the nodes parsed so far, because those from the index `released` on are about to be
   * released.
   */
  catchUp(released: number): void {
    const { tree } = this.root;
    try {
      while (!this.#failure && (this.#next < tree.size || this.#open >= released)) this.#step();
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      this.#failure = error;
    }
    this.#next = released;
    for (const values of [this.#values.start, this.#values.end]) values.length = Math.min(values.length, released);
  }

  #step(): void {
    const { link, context } = this.run;
    const { tree } = this.root;
    if (this.#value === undefined) this.#value = settle(link.unit(this.accumulator.initial).run(this.root, context));
    const phase = this.#open !== NONE && tree.after[this.#open] === this.#next ? 'end' : 'start';
    const node = phase === 'end' ? this.#open : this.#next;
    const rules = this.accumulator[phase];
    if (rules !== undefined) this.#value = settle(link.unit(rules).run(new XNode(tree, node), context, this.#value));
    this.#values[phase][node - this.root.index] = this.#value;
    this.#open = phase === 'end' ? tree.parent[node] : node;
    if (phase === 'start') this.#next = tree.childrenStart(node);
  }
}

/** The accumulators' values in one run (XSLT 3.0, 18.2). */
export class Accumulators {
  readonly #traversals = new Map<UnitId, PerRoot<Traversal>>();
  readonly #applicable = new PerRoot<readonly string[]>();

  constructor(private readonly run: Run) {}

  /** Says which accumulators apply to a node's tree, by `Q{uri}local`. Undefined means all. */
  restrict(node: XNode, keys: readonly string[] | undefined): void {
    this.#applicable.set(node, keys);
  }

  valueAt(key: string, accumulator: AccumulatorManifest, node: XNode, phase: Phase): Sequence {
    const original = this.run.state(Originals).of(node);
    if (original) return this.valueAt(key, accumulator, original, phase);
    if (this.#applicable.get(node)?.includes(key) === false) {
      const label = this.run.link.program.label(accumulator.initial);
      fail('XTDE3362', `the ${label} does not apply to this document: name it in use-accumulators`);
    }
    return this.#traversal(accumulator, node).valueAt(node, phase);
  }

  /** Makes every accumulator keep pace with a streamed document. */
  track(document: XNode): void {
    const all = this.run.link.program.manifest.packages.flatMap(({ accumulators }) => Object.values(accumulators));
    const traversals = all.map((accumulator) => this.#traversal(accumulator, document));
    const { feed } = document.tree;
    if (!feed) return;
    feed.beforeRelease = (from) => {
      for (const traversal of traversals) traversal.catchUp(from);
    };
  }

  #traversal(accumulator: AccumulatorManifest, node: XNode): Traversal {
    if (!this.#traversals.has(accumulator.initial)) this.#traversals.set(accumulator.initial, new PerRoot());
    const traversals = this.#traversals.get(accumulator.initial) as PerRoot<Traversal>;
    if (!traversals.get(node)) traversals.set(node, new Traversal(this.run, accumulator, node.root));
    return traversals.get(node) as Traversal;
  }
}

/** What `accumulator-before()` and `accumulator-after()` give. */
export function accumulatorValue(
  { run }: Context,
  site: StaticSite,
  name: string,
  node: Sequence,
  phase: Phase,
): Sequence {
  const key = nameAtSite(name, site, 'XTDE3340');
  const accumulator =
    run.link.program.manifest.packages[site.package].accumulators[key] ??
    fail('XTDE3340', `there is no accumulator named ${name}`);
  if (node === null) fail('XTDE3350', 'an accumulator function needs a context item');
  if (!(node instanceof XNode) || node.kind === Kind.Attribute || node.kind === Kind.Namespace) {
    fail('XTTE3360', 'an accumulator function needs a context node that is not an attribute or namespace');
  }
  return run.state(Accumulators).valueAt(key, accumulator, node, phase);
}

/** The initial mode decides which accumulators apply to the initial match selection. */
export function restrictAccumulators({ run }: Context, item: Sequence, keys: readonly string[]): void {
  if (item instanceof XNode) run.state(Accumulators).restrict(item, keys);
}

export function trackAccumulators(run: Run, document: XNode): void {
  run.state(Accumulators).track(document);
}
