import { appendTo, count, type Item, type Sequence, toArray, View } from '../../xdm/sequence.ts';

/** Up to this length, copying is cheaper than the views that avoid it. */
const MOST_COPIED = 32;

/** A view of an array that nothing holds but views, so that it can grow at its end unnoticed. */
class Growing extends View {
  declare readonly items: Item[];
}

/** `($head, $rest)`, in time that depends only on `rest` when a loop keeps adding to its last result. */
export function concatenation(head: Sequence, rest: Sequence): Sequence {
  const grows = head instanceof Growing && head.length === head.items.length;
  const items = grows ? head.items : toArray(head).slice();
  appendTo(items, rest);
  return grows || count(head) > MOST_COPIED ? new Growing(items, 0, items.length) : items;
}
