import { type Leaf, leavesOf, type Particle } from '../components/particles.ts';
import type { Progress } from './progress.ts';

/** Progress in an `all` group, where only the number of times that each member has come matters. */
export class AllProgress implements Progress {
  private constructor(
    private readonly members: readonly Particle<Leaf>[],
    private readonly counts: readonly number[],
    /** Whether the group is optional and has not begun. */
    private readonly mayBeAbsent: boolean,
  ) {}

  static start(group: Particle): AllProgress {
    const members = leavesOf(group);
    return new AllProgress(members, new Array(members.length).fill(0), group.min === 0);
  }

  key(): string {
    return `${this.mayBeAbsent} ${this.counts}`;
  }

  isComplete(): boolean {
    return this.mayBeAbsent || this.members.every(({ min }, i) => this.counts[i] >= min);
  }

  expected(): Leaf[] {
    return this.members.filter(({ max }, i) => this.counts[i] < max).map(({ term }) => term);
  }

  advance(matches: (term: Leaf) => boolean): ReturnType<Progress['advance']> {
    const { members, counts } = this;
    const index = members.findIndex(({ term, max }, i) => counts[i] < max && matches(term));
    if (index < 0) return undefined;
    const { term, min, max } = members[index];
    const count = max === Infinity ? Math.min(min, counts[index] + 1) : counts[index] + 1;
    return { term, progress: new AllProgress(members, counts.with(index, count), false) };
  }
}
