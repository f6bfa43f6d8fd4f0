import { XNode } from '../../tree/node.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import type { Run } from '../run.ts';

function isSame(a: unknown, b: unknown): boolean {
  return a instanceof XNode ? b instanceof XNode && a.is(b) : Object.is(a, b);
}

/** The value that one expression last gave, and up to three keys that the value depended on. */
export class LastValue {
  value: Sequence = null;
  #keys: unknown[] | undefined;
  #released = 0;

  constructor(private readonly run: Run) {}

  holds(a?: unknown, b?: unknown, c?: unknown): boolean {
    const keys = this.#keys;
    // Streaming reuses the indexes of released nodes, so after a release a node among the keys may be a different one.
    if (keys === undefined || this.#released !== this.run.forest.released) return false;
    return isSame(keys[0], a) && isSame(keys[1], b) && isSame(keys[2], c);
  }

  keep(value: Sequence, a?: unknown, b?: unknown, c?: unknown): void {
    this.value = value;
    this.#keys = [a, b, c];
    this.#released = this.run.forest.released;
  }
}

class LastValues {
  readonly bySite = new Map<object, LastValue>();
}

/** `site` is any object that stands for the cached expression. */
export function lastValue(run: Run, site: object): LastValue {
  const { bySite } = run.state(LastValues);
  let last = bySite.get(site);
  if (!last) {
    last = new LastValue(run);
    bySite.set(site, last);
  }
  return last;
}

/**
 * `rootOf` and `parentOf` give the cache key for a path that starts at the root or the parent. An item that is not a
 * node is returned as it is, and the path itself then raises the error.
 */
export function rootOf(item: Sequence): Sequence {
  return item instanceof XNode ? item.root : item;
}

export function parentOf(item: Sequence): Sequence {
  return item instanceof XNode ? item.parent : item;
}
