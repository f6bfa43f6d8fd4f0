import type { Axes } from './axes.ts';
import { behind, type Estimate, exactly, NO_CLASSES, those, union } from './estimate.ts';
import type { Flow } from './flow.ts';
import type { Classes, NodeClass } from './input-model.ts';

const OTHER_MODES = '#all';

/**
 * For each mode, the classes of the nodes that it is applied to. What has been tested is kept for each class apart,
 * since a test on the way to one class says nothing of the values with which another arrives.
 */
export class Modes {
  /** The modes that have rules of their own, and one name that stands for all the others. */
  readonly names: readonly string[];
  readonly #ids = new Map<NodeClass, number>();

  constructor(
    withRules: readonly string[],
    private readonly flow: Flow,
    private readonly axes: Axes,
  ) {
    this.names = [...new Set([...withRules, OTHER_MODES])];
  }

  /** The one of the `names` that stands for a mode. */
  nameFor(mode: string): string {
    return this.names.includes(mode) ? mode : OTHER_MODES;
  }

  apply(mode: string, { classes, tested }: Estimate): void {
    this.flow.write(`mode ${mode}`, { classes, tested: NO_CLASSES });
    if (tested.size === 0) return;
    for (const each of classes ?? []) this.flow.write(this.#testedCell(mode, each), { classes: NO_CLASSES, tested });
  }

  /** The classes that a mode is applied to. Undefined if it is also applied to nodes that are not the input's. */
  classesIn(mode: string): Classes | undefined {
    return this.flow.read(`mode ${mode}`).classes;
  }

  /**
   * The focus of a rule whose pattern matches some classes. What the pattern tests counts as tested for the mode's
   * other rules too, since they get only what it leaves.
   */
  focusOfRule(mode: string, matched: Estimate): Estimate {
    const arriving = this.classesIn(mode);
    if (!arriving) return { classes: undefined, tested: NO_CLASSES };
    const classes = matched.classes ? those(matched.classes, (each) => arriving.has(each)) : arriving;
    for (const each of matched.tested.size > 0 ? classes : [])
      this.apply(mode, behind(exactly(new Set([each])), matched.tested));
    return { classes, tested: [...classes].map((each) => this.#tested(mode, each)).reduce(union, NO_CLASSES) };
  }

  /** What the built-in rules do with some classes: they apply the mode to their children, and some to their attributes. */
  descend(mode: string, parents: Iterable<NodeClass>, withAttributes: boolean): void {
    const byTested = new Map<Classes, Set<NodeClass>>();
    for (const parent of parents) {
      const tested = this.#tested(mode, parent);
      byTested.set(tested, (byTested.get(tested) ?? new Set<NodeClass>()).add(parent));
    }
    for (const [tested, alike] of byTested) {
      const attributes = withAttributes ? this.axes.follow(alike, 'attribute') : NO_CLASSES;
      this.apply(mode, { classes: union(this.axes.follow(alike, 'child'), attributes), tested });
    }
  }

  #tested(mode: string, node: NodeClass): Classes {
    return this.flow.read(this.#testedCell(mode, node)).tested;
  }

  #testedCell(mode: string, node: NodeClass): string {
    if (!this.#ids.has(node)) this.#ids.set(node, this.#ids.size);
    return `tested ${this.#ids.get(node)} ${mode}`;
  }
}
