import { fail } from '../diagnostics/error.ts';
import { type Atomic, Boxed } from './atomic.ts';
import { atomize } from './atomize.ts';
import { describeSequence } from './describe.ts';
import { FunctionItem } from './function-item.ts';
import { type KnownTypes, stillKnown } from './known-types.ts';
import { type KeyIdentity, keyIdentity } from './map-key.ts';
import { count, first, type Sequence } from './sequence.ts';
import { ANY_SEQUENCE, atomicSequence, type Signature } from './sequence-type.ts';
import { Trie } from './trie.ts';

export interface MapEntry {
  readonly key: Atomic;
  readonly value: Sequence;
}

interface Entry extends MapEntry {
  readonly identity: KeyIdentity;
  /** Entries are listed in the order in which their keys were added. */
  readonly order: number;
}

const SIGNATURE: Signature = { parameters: [atomicSequence('anyAtomicType')], result: ANY_SEQUENCE };
/** Up to this size, searching a list is quicker than making a hash table. */
const MOST_LISTED = 8;

/** An immutable map. Make one with `XMap.of` or a `MapBuilder`. */
export abstract class XMap extends FunctionItem {
  abstract readonly size: number;
  declare knownTypes?: KnownTypes;
  /** Set on a map that was read from JSON, since Saxon lists the entries of those in another order. */
  declare isFromJson?: true;

  /** A later entry replaces an earlier one with the same key. */
  static of(entries: Iterable<readonly [Atomic, Sequence]>): XMap {
    const builder = new MapBuilder();
    for (const [key, value] of entries) builder.set(key, value);
    return builder.build();
  }

  static entry(key: Atomic, value: Sequence): XMap {
    return new ListedMap([{ key, value, identity: keyIdentity(key), order: 0 }]);
  }

  get signature(): Signature {
    return SIGNATURE;
  }

  /** Undefined if there is no such key; an empty value is null. */
  abstract get(key: Atomic): Sequence | undefined;
  abstract entries(): readonly MapEntry[];
  abstract put(key: Atomic, value: Sequence): XMap;
  /** Like `put`, but the entry comes first in order. */
  abstract putFirst(key: Atomic, value: Sequence): XMap;
  abstract remove(key: Atomic): XMap;

  call(argument: Sequence): Sequence {
    const key = atomize(argument);
    if (typeof key !== 'object' || key instanceof Boxed) return this.get(key) ?? null;
    if (count(key) !== 1) fail('XPTY0004', `a map's key must be one value, not ${describeSequence(key)}`);
    return this.get(first(key) as Atomic) ?? null;
  }
}

function positionIn(list: readonly Entry[], identity: KeyIdentity): number {
  for (let i = 0; i < list.length; i++) if (list[i].identity === identity) return i;
  return -1;
}

function slotsOf(list: readonly Entry[]): Map<KeyIdentity, number> {
  const slots = new Map<KeyIdentity, number>();
  for (let i = 0; i < list.length; i++) slots.set(list[i].identity, i);
  return slots;
}

function orderAfter(list: readonly Entry[]): number {
  return list.length === 0 ? 0 : list[list.length - 1].order + 1;
}

class ListedMap extends XMap {
  constructor(private readonly list: readonly Entry[]) {
    super();
  }

  get size(): number {
    return this.list.length;
  }

  get(key: Atomic): Sequence | undefined {
    const position = positionIn(this.list, keyIdentity(key));
    return position < 0 ? undefined : this.list[position].value;
  }

  entries(): readonly MapEntry[] {
    return this.list;
  }

  put(key: Atomic, value: Sequence): XMap {
    const builder = new MapBuilder(this.list.slice());
    builder.set(key, value);
    return builder.build();
  }

  putFirst(key: Atomic, value: Sequence): XMap {
    return XMap.of([{ key, value }, ...this.remove(key).entries()].map((entry) => [entry.key, entry.value]));
  }

  remove(key: Atomic): XMap {
    const position = positionIn(this.list, keyIdentity(key));
    return position < 0 ? this : new ListedMap(this.list.toSpliced(position, 1));
  }
}

/**
 * A large map. Maps that are derived from one another share a hash table, which gives each key a slot and only ever
 * grows. Each map has its own trie of the entries in those slots. So any version can be read or changed in about
 * constant time.
 */
class HashedMap extends XMap {
  constructor(
    private slots: Map<KeyIdentity, number>,
    private trie: Trie<Entry>,
    readonly size: number,
    private readonly nextOrder: number,
    public override knownTypes?: KnownTypes,
  ) {
    super();
  }

  get(key: Atomic): Sequence | undefined {
    const slot = this.slots.get(keyIdentity(key));
    return slot === undefined ? undefined : this.trie.get(slot)?.value;
  }

  entries(): Entry[] {
    return this.trie.values().sort((a, b) => a.order - b.order);
  }

  put(key: Atomic, value: Sequence, order?: number): XMap {
    const identity = keyIdentity(key);
    const slot = this.slots.get(identity) ?? this.#newSlot(identity);
    const old = this.trie.get(slot);
    const trie = this.trie.with(slot, { key, value, identity, order: order ?? old?.order ?? this.nextOrder });
    const types = stillKnown(this.knownTypes, value, key);
    return new HashedMap(this.slots, trie, old ? this.size : this.size + 1, this.nextOrder + 1, types);
  }

  putFirst(key: Atomic, value: Sequence): XMap {
    return this.put(key, value, -this.nextOrder);
  }

  remove(key: Atomic): XMap {
    const slot = this.slots.get(keyIdentity(key));
    if (slot === undefined || !this.trie.get(slot)) return this;
    return new HashedMap(this.slots, this.trie.with(slot, undefined), this.size - 1, this.nextOrder, this.knownTypes);
  }

  #newSlot(identity: KeyIdentity): number {
    // If the shared table is mostly other maps' keys, make a new one. Otherwise this map would keep those keys alive.
    if (this.slots.size > 4 * this.size + 64) {
      const list = this.entries();
      this.slots = slotsOf(list);
      this.trie = Trie.of(list);
    }
    return this.slots.set(identity, this.slots.size).size - 1;
  }
}

/** Gathers entries for one map. It must not be used after `build`. */
export class MapBuilder {
  #slots: Map<KeyIdentity, number> | undefined;

  constructor(private readonly list: Entry[] = []) {}

  get(key: Atomic): Sequence | undefined {
    const position = this.#position(keyIdentity(key));
    return position < 0 ? undefined : this.list[position].value;
  }

  /** Adds or replaces an entry, and says whether the key is new. */
  set(key: Atomic, value: Sequence): boolean {
    const { list } = this;
    const identity = keyIdentity(key);
    const position = this.#position(identity);
    if (position >= 0) {
      list[position] = { key, value, identity, order: list[position].order };
      return false;
    }
    this.#slots?.set(identity, list.length);
    if (list.push({ key, value, identity, order: orderAfter(list) }) > MOST_LISTED) this.#slots ??= slotsOf(list);
    return true;
  }

  build(): XMap {
    const { list } = this;
    return this.#slots ? new HashedMap(this.#slots, Trie.of(list), list.length, orderAfter(list)) : new ListedMap(list);
  }

  #position(identity: KeyIdentity): number {
    return this.#slots ? (this.#slots.get(identity) ?? -1) : positionIn(this.list, identity);
  }
}
