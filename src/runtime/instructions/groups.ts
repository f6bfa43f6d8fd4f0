import { fail } from '../../diagnostics/error.ts';
import type { Keeper } from '../../tree/keeper.ts';
import { XNode } from '../../tree/node.ts';
import type { Atomic } from '../../xdm/atomic.ts';
import { AtomicMap } from '../../xdm/atomic-map.ts';
import { type Collation, findCollation } from '../../xdm/collation.ts';
import { sameValue } from '../../xdm/compare.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { trimSpace } from '../../xml/characters.ts';
import type { Receiver } from '../output.ts';

/** One group of `xsl:for-each-group`. Those that are formed by a pattern have no key. */
export interface Group {
  readonly items: Item[];
  readonly key: Sequence | undefined;
}

/** Evaluates the body of `xsl:for-each-group` for one group. */
type GroupAction = (out: Receiver, group: Group, position: number) => void;

/** Untyped keys compare as strings, but stay untyped as in Saxon: stylesheets write `current-grouping-key() > 5`. */
function keyValues(atomized: Sequence): readonly Atomic[] {
  return toArray(atomized) as readonly Atomic[];
}

export function groupingCollation(uri: string, baseUri?: string): Collation {
  return findCollation(trimSpace(uri), baseUri) ?? fail('XTDE1110', `the collation "${uri}" is not supported`);
}

/** A group, with the index of the item that joined it last, so that an item with a repeated key joins only once. */
interface KeyedGroup extends Group {
  latest: number;
}

/** A node of the trie that finds a group by the values of a composite key. */
interface KeyNode {
  group?: Group;
  longer?: AtomicMap<KeyNode>;
}

/** Forms the groups of `group-by`, in order of first appearance. */
export class GroupsByKey {
  readonly #groups: Group[] = [];
  readonly #byValue: AtomicMap<KeyedGroup>;
  readonly #byValues: KeyNode = {};
  #added = 0;

  constructor(private readonly collation: Collation) {
    this.#byValue = new AtomicMap(collation);
  }

  add(item: Item, keys: Sequence): void {
    const latest = this.#added++;
    for (const key of keyValues(keys)) {
      const group = this.#byValue.get(key);
      if (!group) {
        const first = { items: [item], key, latest };
        this.#byValue.add(key, first);
        this.#groups.push(first);
      } else if (group.latest !== latest) {
        group.latest = latest;
        group.items.push(item);
      }
    }
  }

  addComposite(item: Item, values: Sequence): void {
    const key = keyValues(values);
    let node = this.#byValues;
    for (const value of key) {
      node.longer ??= new AtomicMap(this.collation);
      const known = node.longer.get(value);
      const next = known ?? {};
      if (!known) node.longer.add(value, next);
      node = next;
    }
    if (!node.group) {
      node.group = { items: [], key };
      this.#groups.push(node.group);
    }
    node.group.items.push(item);
  }

  groups(): Group[] {
    return this.#groups;
  }
}

/** Forms groups of consecutive items. Each goes to `action` as soon as it ends; with no action they are kept. */
export class ConsecutiveGroups {
  readonly #kept: Group[] = [];
  #open: Group | undefined;
  #position = 0;
  /** Copies the members, if they are streamed. */
  keeper: Keeper | undefined = undefined;

  constructor(
    private readonly collation: Collation,
    private readonly action?: GroupAction,
  ) {}

  addAdjacent(out: Receiver, item: Item, values: Sequence, isComposite: boolean): void {
    const key = keyValues(values);
    if (!isComposite && key.length !== 1) fail('XTTE1100', `group-adjacent must give one value, not ${key.length}`);
    const current = this.#open?.key as readonly Atomic[] | undefined;
    if (current?.length !== key.length || !key.every((value, i) => sameValue(value, current[i], this.collation))) {
      this.endGroup(out);
    }
    this.#add(item, key);
  }

  addStarting(out: Receiver, item: Item, starts: boolean): void {
    if (starts) this.endGroup(out);
    this.#add(item, undefined);
  }

  addEnding(out: Receiver, item: Item, ends: boolean): void {
    this.#add(item, undefined);
    if (ends) this.endGroup(out);
  }

  endGroup(out: Receiver): void {
    const group = this.#open;
    if (!group) return;
    this.#open = undefined;
    if (this.action) this.action(out, group, ++this.#position);
    else this.#kept.push(group);
  }

  groups(): Group[] {
    return this.#kept;
  }

  #add(item: Item, key: Sequence | undefined): void {
    const { keeper } = this;
    if (!this.#open) keeper?.clear();
    this.#open ??= { items: [], key };
    this.#open.items.push(keeper && item instanceof XNode ? keeper.keep(item) : item);
  }
}

export const groupsByKey = (collation: Collation): GroupsByKey => new GroupsByKey(collation);

export const consecutiveGroups = (collation: Collation, action?: GroupAction): ConsecutiveGroups =>
  new ConsecutiveGroups(collation, action);
