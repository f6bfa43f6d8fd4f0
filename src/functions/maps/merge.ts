import { fail } from '../../diagnostics/error.ts';
import type { Atomic } from '../../xdm/atomic.ts';
import { describeItem } from '../../xdm/describe.ts';
import { MapBuilder, type XMap } from '../../xdm/map.ts';
import { appendTo, type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { Options } from '../options.ts';

const POLICIES = ['use-first', 'use-last', 'use-any', 'combine', 'reject'] as const;

class Merger {
  /** The arrays that this merge has created for `combine`, and so may still append to. */
  readonly #combined = new Set<Sequence>();

  constructor(private readonly policy: (typeof POLICIES)[number]) {}

  afresh(maps: readonly XMap[]): XMap {
    const builder = new MapBuilder();
    for (const map of maps) {
      for (const { key, value } of map.entries()) {
        const earlier = builder.get(key);
        if (!this.#keeps(earlier)) builder.set(key, this.#value(key, earlier, value));
      }
    }
    return builder.build();
  }

  /**
   * Adds the other maps to the one at `index`, which is not copied. So merging into a large map in a loop takes linear
   * time.
   */
  around(maps: readonly XMap[], index: number): XMap {
    let merged = maps[index];
    for (const { key, value } of this.afresh(maps.slice(0, index)).entries().toReversed()) {
      const later = merged.get(key);
      merged = merged.putFirst(key, later === undefined ? value : this.#value(key, value, later));
    }
    for (const map of maps.slice(index + 1)) {
      for (const { key, value } of map.entries()) {
        const earlier = merged.get(key);
        if (!this.#keeps(earlier)) merged = merged.put(key, this.#value(key, earlier, value));
      }
    }
    return merged;
  }

  /** Whether an earlier entry is left untouched, so that its key also keeps its type. */
  #keeps(earlier: Sequence | undefined): boolean {
    return earlier !== undefined && this.policy === 'use-first';
  }

  #value(key: Atomic, earlier: Sequence | undefined, later: Sequence): Sequence {
    if (earlier === undefined || this.policy === 'use-last') return later;
    if (this.policy === 'reject') fail('FOJS0003', `two of the maps have ${describeItem(key)} as a key`);
    if (this.policy !== 'combine') return earlier;
    const items = this.#combined.has(earlier) ? (earlier as Item[]) : toArray(earlier).slice();
    appendTo(items, later);
    this.#combined.add(items);
    return items;
  }
}

export function merge(maps: readonly XMap[], options?: XMap): XMap {
  const merger = new Merger(new Options(options, 'FOJS0005').oneOf('duplicates', POLICIES) ?? 'use-first');
  const total = maps.reduce((sum, { size }) => sum + size, 0);
  const largest = maps.findIndex(({ size }) => size > total * 0.75);
  return largest < 0 ? merger.afresh(maps) : merger.around(maps, largest);
}
