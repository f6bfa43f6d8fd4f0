import { appendTo, count, type Item, type Sequence, toArray, View } from '../../xdm/sequence.ts';

/** Up to this length, copying is cheaper than the views that avoid it. */
const MOST_COPIED = 32;

/** A view of an array that is reachable only through views. Appending to the array cannot change any existing value. */
class Growing extends View {
  declare readonly items: Item[];
}

/** `($head, $rest)`. When a loop keeps appending to its own last result, each step takes time only for `rest`. */
export function concatenation(head: Sequence, rest: Sequence): Sequence {
  const grows = head instanceof Growing && head.length === head.items.length;
  const items = grows ? head.items : toArray(head).slice();
  appendTo(items, rest);
  return grows || count(head) > MOST_COPIED ? new Growing(items, 0, items.length) : items;
}
