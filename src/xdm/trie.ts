const BITS = 5;
const MASK = (1 << BITS) - 1;

type Branch<T> = (Branch<T> | T | undefined)[];

/** A persistent sparse list: `with` returns a new trie, which shares all but one path with the original. */
export class Trie<T> {
  private constructor(
    private readonly root: Branch<T>,
    /** How far a slot is shifted to give its place in the root. The leaves are at 0. */
    private readonly shift: number,
  ) {}

  static of<T>(values: readonly T[]): Trie<T> {
    let level: Branch<T> = values.slice();
    let shift = 0;
    for (; level.length > MASK + 1; shift += BITS) {
      const parents: Branch<T> = [];
      for (let i = 0; i < level.length; i += MASK + 1) parents.push(level.slice(i, i + MASK + 1));
      level = parents;
    }
    return new Trie(level, shift);
  }

  get(slot: number): T | undefined {
    if (slot >>> this.shift > MASK) return undefined;
    let branch: Branch<T> | undefined = this.root;
    for (let shift = this.shift; shift > 0 && branch; shift -= BITS) {
      branch = branch[(slot >>> shift) & MASK] as Branch<T> | undefined;
    }
    return branch?.[slot & MASK] as T | undefined;
  }

  with(slot: number, value: T | undefined): Trie<T> {
    if (slot >>> this.shift > MASK) return new Trie<T>([this.root], this.shift + BITS).with(slot, value);
    const root = this.root.slice();
    let branch = root;
    for (let shift = this.shift; shift > 0; shift -= BITS) {
      const place = (slot >>> shift) & MASK;
      const copy = (branch[place] as Branch<T> | undefined)?.slice() ?? [];
      branch[place] = copy;
      branch = copy;
    }
    branch[slot & MASK] = value;
    return new Trie(root, this.shift);
  }

  /** In the order of their slots. */
  values(): T[] {
    const values: T[] = [];
    const collect = (branch: Branch<T>, shift: number): void => {
      for (const child of branch) {
        if (child === undefined) continue;
        if (shift === 0) values.push(child as T);
        else collect(child as Branch<T>, shift - BITS);
      }
    };
    collect(this.root, this.shift);
    return values;
  }
}
