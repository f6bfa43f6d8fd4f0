import { fail } from '../diagnostics/error.ts';
import type { XNode } from '../tree/node.ts';
import type { Atomic } from './atomic.ts';
import type { FunctionItem } from './function-item.ts';

export type Item = Atomic | XNode | FunctionItem;

/**
 * A sequence in whichever form is cheapest: null when empty, a lone item, an array of any length, or a view. Arrays
 * are never changed once shared. Where the static type allows at most one item, the form is always null or the item.
 * `undefined` is not a sequence: it marks an argument that was not supplied.
 */
export type Sequence = Item | null | readonly Item[] | View;

const NO_ITEMS: readonly Item[] = [];
/** V8 aborts the process, with no error to catch, when an array grows much beyond this. */
const MOST_ITEMS = 100_000_000;

export function checkLength(length: number): void {
  if (length > MOST_ITEMS) fail('XPDY0130', `a sequence of ${length} items is too long to hold`);
}

/**
 * A slice of an array or, if `items` is undefined, a range of integers. It lets `tail()` and `1 to $n` copy nothing.
 */
export class View {
  constructor(
    readonly items: readonly Item[] | undefined,
    readonly start: number,
    readonly length: number,
  ) {}

  at(index: number): Item {
    return this.items ? this.items[this.start + index] : this.start + index;
  }

  toArray(): readonly Item[] {
    if (this.items) return this.items.slice(this.start, this.start + this.length);
    checkLength(this.length);
    return Array.from({ length: this.length }, (_, i) => this.start + i);
  }
}

export const isArray = Array.isArray as (sequence: Sequence) => sequence is readonly Item[];

export function toArray(sequence: Sequence): readonly Item[] {
  if (isArray(sequence)) return sequence;
  return sequence === null ? NO_ITEMS : sequence instanceof View ? sequence.toArray() : [sequence];
}

export function count(sequence: Sequence): number {
  return isArray(sequence) || sequence instanceof View ? sequence.length : sequence === null ? 0 : 1;
}

export function first(sequence: Sequence): Item | null {
  if (isArray(sequence)) return sequence.length > 0 ? sequence[0] : null;
  return sequence instanceof View ? itemAt(sequence, 1) : sequence;
}

/** The item at a position that counts from 1. Any other number gives null. */
export function itemAt(sequence: Sequence, position: number): Item | null {
  if (!(position >= 1 && position <= count(sequence) && Number.isInteger(position))) return null;
  return isArray(sequence) ? sequence[position - 1] : sequence instanceof View ? sequence.at(position - 1) : sequence;
}

/** The items from index `start` up to `end`, both counting from 0 and clamped to the sequence. */
export function slice(sequence: Sequence, start: number, end: number): Sequence {
  const from = Math.max(0, start);
  const length = Math.min(end, count(sequence)) - from;
  if (!(length > 1)) return length === 1 ? itemAt(sequence, from + 1) : null;
  if (sequence instanceof View) return new View(sequence.items, sequence.start + from, length);
  return new View(toArray(sequence), from, length);
}

export function appendTo(items: Item[], sequence: Sequence): void {
  checkLength(items.length + count(sequence));
  for (const item of toArray(sequence)) items.push(item);
}
