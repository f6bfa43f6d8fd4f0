import { appendTo, checkLength, count, type Item, type Sequence, toArray, View } from '../../xdm/sequence.ts';

/** Up to this length, copying is cheaper than the views that avoid it. */
const MOST_COPIED = 32;

/**
 * A view of an array that is reachable only through views. So appending to the array, or filling the empty slots at its
 * start, cannot change any existing value.
 */
class Growing extends View {
  declare readonly items: Item[];
}

function appended(head: Sequence, rest: Sequence): Sequence {
  const grows = head instanceof Growing && head.start + head.length === head.items.length;
  const [items, start] = grows ? [head.items, head.start] : [toArray(head).slice(), 0];
  appendTo(items, rest);
  return grows || count(head) > MOST_COPIED ? new Growing(items, start, items.length - start) : items;
}

/** A copy with as many empty slots before it as it has items. */
function withRoomBefore(items: readonly Item[]): Growing {
  return new Growing(new Array<Item>(items.length).concat(items), items.length, items.length);
}

function prepended(head: readonly Item[], rest: Sequence): Sequence {
  checkLength(head.length + count(rest));
  const hasRoom = rest instanceof Growing && rest.start >= head.length && rest.items[rest.start - 1] === undefined;
  const { items, start, length } = hasRoom ? rest : withRoomBefore(toArray(rest));
  for (const [i, item] of head.entries()) items[start - head.length + i] = item;
  return new Growing(items, start - head.length, length + head.length);
}

/** `($head, $rest)`. When a loop keeps adding to either end of its last result, a step copies only what it adds. */
export function concatenation(head: Sequence, rest: Sequence): Sequence {
  return count(rest) > Math.max(count(head), MOST_COPIED) ? prepended(toArray(head), rest) : appended(head, rest);
}
