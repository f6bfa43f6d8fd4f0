import { type Atomic, Double, Float } from './atomic.ts';
import type { Collation } from './collation.ts';
import { type HashKey, hashKey } from './compare.ts';
import { floatOf, isNumeric } from './numeric.ts';

/**
 * A table whose keys are atomic values, equal as `sameValue` has it: for distinct values, groups and keys. A decimal
 * that meets a float is rounded to a float first, which no one hash key can express.
 */
export class AtomicMap<V> {
  readonly #entries = new Map<HashKey, V>();
  readonly #floats = new Map<number, V>();
  /** The decimals and integers as floats, but for those in `#unrounded`, which wait for a float to be looked up. */
  readonly #rounded = new Map<number, V>();
  #unrounded: [number, V][] = [];

  constructor(private readonly collation?: Collation) {}

  get(key: Atomic): V | undefined {
    const found = this.#entries.get(hashKey(key, this.collation));
    if (found !== undefined || !isNumeric(key) || key instanceof Double) return found;
    if (!(key instanceof Float)) return this.#floats.get(floatOf(key));
    for (const [float, value] of this.#unrounded) if (!this.#rounded.has(float)) this.#rounded.set(float, value);
    this.#unrounded = [];
    return this.#rounded.get(key.value);
  }

  /** Adds a key for which `get` has found nothing. */
  add(key: Atomic, value: V): void {
    this.#entries.set(hashKey(key, this.collation), value);
    if (key instanceof Float) this.#floats.set(key.value, value);
    else if (isNumeric(key) && !(key instanceof Double)) this.#unrounded.push([floatOf(key), value]);
  }

  /** In the order in which they were added. */
  values(): V[] {
    return [...this.#entries.values()];
  }
}
