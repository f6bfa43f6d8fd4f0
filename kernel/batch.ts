// The nodes and the text that a scan has found so far, in the form in which a tree keeps them.
import { AFTER, EXTRA, LENGTH, PARENT, POSITION, START, TAG, TEXT } from '../src/xml/kernel/layout';

// biome-ignore lint/complexity/noStaticOnlyClass: AssemblyScript has no objects without a heap, and these are globals.
export class Batch {
  static nodes: i32;
  static typed: i32;
  /** Where the next byte of text goes. */
  static out: i32;
  /**
   * The index that the batch's first node, and the offset that its first byte of text, will have in the receiving tree.
   */
  static nodeBase: i32;
  static textBase: i32;
  /** The index that the open element has in the receiving tree. */
  static parent: i32;
  /** Not zero if any name has a prefix. */
  static extras: i32;
}

export function getCell(column: i32, node: i32): i32 {
  return load<i32>(column + (node << 2));
}

export function setCell(column: i32, node: i32, value: i32): void {
  store<i32>(column + (node << 2), value);
}

/** Adds a node that has nothing below it, whose text runs from `textStart` to the end of the batch's. */
export function addLeaf(tag: i32, parent: i32, textStart: i32, position: i32): void {
  const node = Batch.nodes++;
  const cell = node << 2;
  store<i32>(cell, tag, TAG);
  store<i32>(cell, parent, PARENT);
  store<i32>(cell, Batch.nodeBase + node + 1, AFTER);
  store<i32>(cell, 0, EXTRA);
  store<i32>(cell, Batch.textBase + textStart - TEXT, START);
  store<i32>(cell, Batch.out - textStart, LENGTH);
  store<i32>(cell, position, POSITION);
}

export function addByte(byte: i32): void {
  store<u8>(Batch.out++, byte);
}
