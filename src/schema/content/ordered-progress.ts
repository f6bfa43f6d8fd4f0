import { isEmptiable, type Leaf, ModelGroup, type Particle } from '../components/particles.ts';
import { Limit, limitExceeded } from '../limits.ts';
import type { Progress } from './progress.ts';

/**
 * A particle at one place in a content model, made when first reached. A named group that is used twice has two
 * positions.
 */
class Position {
  /** The particle's minimum, or 0 if it is emptiable: empty passes could then make up any minimum. */
  readonly min: number;
  /** `?`, `*` and `+` need no counter. */
  readonly isCounted: boolean;
  /** The counted positions from the root down to this one. */
  readonly counted: readonly Position[];
  readonly path: string;
  #children: Position[] | undefined;

  constructor(
    readonly particle: Particle,
    readonly parent: Position | undefined,
    readonly index: number,
  ) {
    this.min = isEmptiable(particle) ? 0 : particle.min;
    this.isCounted = this.min > 1 || (particle.max > 1 && particle.max < Infinity);
    const outer = parent?.counted ?? [];
    this.counted = this.isCounted ? [...outer, this] : outer;
    this.path = parent ? `${parent.path}/${index}` : '';
  }

  get isSequence(): boolean {
    return (this.particle.term as ModelGroup).compositor === 'sequence';
  }

  child(index: number): Position {
    this.#children ??= [];
    this.#children[index] ??= new Position((this.particle.term as ModelGroup).particles[index], this, index);
    return this.#children[index];
  }
}

/** The element or wildcard that matched the last child, and which pass each counted position above it is in. */
interface Counting {
  readonly position: Position;
  readonly counts: readonly number[];
}

type Visit = (position: Position, counts: readonly number[]) => void;

/** Visits the leaves that can begin a pass of a position. */
function beginPass(position: Position, counts: readonly number[], visit: Visit): void {
  if (position.particle.term instanceof ModelGroup) enterChildren(position, 0, counts, visit);
  else visit(position, counts);
}

/**
 * Visits the leaves that can begin a group's children from index `from` on. Returns false if a required child of a
 * sequence stops that.
 */
function enterChildren(group: Position, from: number, counts: readonly number[], visit: Visit): boolean {
  const { length } = (group.particle.term as ModelGroup).particles;
  for (let i = from; i < length; i++) {
    const child = group.child(i);
    beginPass(child, child.isCounted ? [...counts, 1] : counts, visit);
    if (child.min > 0 && group.isSequence) return false;
  }
  return true;
}

/** Visits the leaves that can come next. True if the content can also end here. */
function follow({ position: leaf, counts }: Counting, visit: Visit): boolean {
  for (let position = leaf; ; position = position.parent as Position) {
    const { particle, parent, min, isCounted, counted } = position;
    const outer = counts.slice(0, parent?.counted.length ?? 0);
    const count = isCounted ? counts[counted.length - 1] : 1;
    if (count < particle.max) {
      const next = particle.max === Infinity ? Math.min(count + 1, min) : count + 1;
      beginPass(position, isCounted ? [...outer, next] : outer, visit);
    }
    if (count < min) return false;
    if (!parent) return true;
    if (parent.isSequence && !enterChildren(parent, position.index + 1, outer, visit)) return false;
  }
}

/** Whether counting `a` allows every continuation that `b` does, so that `b` need not be kept. */
function covers(a: Counting, b: Counting): boolean {
  return (
    a.position === b.position &&
    a.position.counted.every(({ min, particle }, i) =>
      particle.max === Infinity
        ? a.counts[i] >= b.counts[i]
        : a.counts[i] === b.counts[i] || (a.counts[i] >= min && a.counts[i] < b.counts[i]),
    )
  );
}

/**
 * Progress through sequences and choices. Occurrence ranges are counted, and never unrolled. Nested ranges, as in
 * `(a{1,2}){2}`, can count the same children in several ways, so it keeps every counting that no other one covers.
 */
export class OrderedProgress implements Progress {
  private constructor(
    private readonly root: Position,
    /** Undefined before the first child. */
    private readonly countings: readonly Counting[] | undefined,
  ) {}

  static start(particle: Particle): OrderedProgress {
    return new OrderedProgress(new Position(particle, undefined, 0), undefined);
  }

  key(): string {
    const keys = this.countings?.map(({ position, counts }) => `${position.path}:${counts}`) ?? [];
    return keys.sort().join(' ');
  }

  isComplete(): boolean {
    return this.#visitNext(() => {});
  }

  expected(): Leaf[] {
    const terms = new Set<Leaf>();
    this.#visitNext(({ particle }) => terms.add(particle.term as Leaf));
    return [...terms];
  }

  advance(matches: (term: Leaf) => boolean): ReturnType<Progress['advance']> {
    let countings: Counting[] = [];
    this.#visitNext((position, counts) => {
      if (!matches(position.particle.term as Leaf)) return;
      const added = { position, counts };
      if (countings.some((other) => covers(other, added))) return;
      countings = [...countings.filter((other) => !covers(added, other)), added];
    });
    if (countings.length === 0) return undefined;
    if (countings.length > Limit.Countings) {
      const message = `nested occurrence ranges count these elements in more than ${Limit.Countings} ways`;
      throw limitExceeded(message, this.root.particle.span);
    }
    return { term: countings[0].position.particle.term as Leaf, progress: new OrderedProgress(this.root, countings) };
  }

  #visitNext(visit: Visit): boolean {
    const { root, countings } = this;
    if (countings) return countings.map((counting) => follow(counting, visit)).includes(true);
    beginPass(root, root.isCounted ? [1] : [], visit);
    return root.min === 0;
  }
}
