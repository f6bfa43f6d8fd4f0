import { XNode } from '../../tree/node.ts';
import { Untyped } from '../../xdm/atomic.ts';
import { type Item, isArray, type Sequence, View } from '../../xdm/sequence.ts';

/** An index pays only for items that are many, and searched more than a few times. */
const FEWEST_ITEMS = 32;
const SEARCHES_BEFORE_INDEXING = 3;
/** The text of a larger subtree is not worth keeping, since a comparison with it stops at the first difference. */
const MOST_NODES = 64;

/** Where each text first occurs among the first `covered` items of an array, which may yet grow at its end. */
interface TextIndex {
  searches: number;
  covered: number;
  positions?: Map<string, number>;
}

const indexes = new WeakMap<readonly Item[], TextIndex>();

function textOf(item: Item | null): string | undefined {
  if (typeof item === 'string') return item;
  if (item instanceof Untyped) return item.value;
  const isSmall = item instanceof XNode && item.tree.after[item.index] - item.index <= MOST_NODES;
  return isSmall ? item.stringValue : undefined;
}

/** Whether one text is among many, by an index. Undefined if there is none, or if some items are not texts. */
export function findText(sought: Sequence, among: Sequence): boolean | undefined {
  const items = isArray(among) ? among : among instanceof View && among.start === 0 ? among.items : undefined;
  const length = items ? (among as View).length : 0;
  if (!items || length < FEWEST_ITEMS) return undefined;
  const index = indexes.get(items) ?? { searches: 0, covered: 0 };
  if (index.searches === 0) indexes.set(items, index);
  const text = ++index.searches > SEARCHES_BEFORE_INDEXING ? textOf(sought as Item) : undefined;
  if (text === undefined) return undefined;
  index.positions ??= new Map();
  for (; index.covered < length; index.covered++) {
    const each = textOf(items[index.covered]);
    if (each === undefined) return undefined;
    if (!index.positions.has(each)) index.positions.set(each, index.covered);
  }
  return (index.positions.get(text) ?? length) < length;
}
