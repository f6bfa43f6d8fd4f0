import { type Atomic, Double, Float } from './atomic.ts';
import type { Collation } from './collation.ts';
import { type HashKey, hashKey } from './compare.ts';
import { doubleOf, floatOf, isNumeric, type Numeric } from './numeric.ts';

type Entry<V> = readonly [key: Numeric, value: V];

/**
 * Indexes a growing list of entries by their keys rounded to floats or to doubles. New entries are indexed only at the
 * next lookup.
 */
class RoundedIndex<V> {
  readonly #values = new Map<number, V>();
  #indexed = 0;

  constructor(
    private readonly entries: readonly Entry<V>[],
    private readonly round: (key: Numeric) => number,
  ) {}

  get(sought: Numeric): V | undefined {
    if (this.entries.length === 0) return undefined;
    for (; this.#indexed < this.entries.length; this.#indexed++) {
      const [key, value] = this.entries[this.#indexed];
      if (!this.#values.has(this.round(key))) this.#values.set(this.round(key), value);
    }
    return this.#values.get(this.round(sought));
  }
}

/**
 * Finds numeric keys that are equal only after type promotion. A decimal or integer is rounded when it is compared with
 * a float or a double, which a single hash key cannot express.
 */
class Promotions<V> {
  readonly #decimals: Entry<V>[] = [];
  readonly #floats: Entry<V>[] = [];
  readonly #doubles: Entry<V>[] = [];
  readonly #decimalsAsFloats = new RoundedIndex(this.#decimals, floatOf);
  readonly #decimalsAsDoubles = new RoundedIndex(this.#decimals, doubleOf);
  readonly #floatIndex = new RoundedIndex(this.#floats, floatOf);
  readonly #doubleIndex = new RoundedIndex(this.#doubles, doubleOf);

  get(key: Numeric): V | undefined {
    if (key instanceof Double) return this.#decimalsAsDoubles.get(key);
    if (key instanceof Float) return this.#decimalsAsFloats.get(key);
    return this.#floatIndex.get(key) ?? this.#doubleIndex.get(key);
  }

  add(key: Numeric, value: V): void {
    (key instanceof Double ? this.#doubles : key instanceof Float ? this.#floats : this.#decimals).push([key, value]);
  }
}

/** A table whose keys are atomic values, equal as `sameValue` has it: for distinct values, groups and keys. */
export class AtomicMap<V> {
  readonly #entries = new Map<HashKey, V>();
  #promotions: Promotions<V> | undefined;

  constructor(private readonly collation?: Collation) {}

  get(key: Atomic): V | undefined {
    const found = this.#entries.get(hashKey(key, this.collation));
    return found === undefined && isNumeric(key) ? this.#promotions?.get(key) : found;
  }

  /** Adds a key for which `get` has found nothing. */
  add(key: Atomic, value: V): void {
    this.#entries.set(hashKey(key, this.collation), value);
    if (!isNumeric(key)) return;
    this.#promotions ??= new Promotions();
    this.#promotions.add(key, value);
  }

  /** In the order in which they were added. */
  values(): V[] {
    return [...this.#entries.values()];
  }
}
