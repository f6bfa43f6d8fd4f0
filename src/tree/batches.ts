import type { Batch } from '../xml/batch.ts';
import { Kind } from './kind.ts';
import type { Tree } from './tree.ts';

/** Copies a batch to the end of a tree, a column at a time. */
export function appendBatch(tree: Tree, batch: Batch): void {
  const { size, textBytes } = batch;
  const { store, offsets } = tree;
  const first = tree.extend(size);
  tree.tag.set(batch.tag.subarray(0, size), first);
  tree.parent.set(batch.parent.subarray(0, size), first);
  tree.after.set(batch.after.subarray(0, size), first);
  tree.textStart.set(batch.textStart.subarray(0, size), first);
  tree.textLength.set(batch.textLength.subarray(0, size), first);
  if (batch.hasPrefixes) tree.extra.set(batch.extra.subarray(0, size), first);
  store.reserve(textBytes).set(batch.text.subarray(0, textBytes), store.length);
  store.length += textBytes;
  for (let i = 0; i < batch.typedCount; i++) tree.setAttributeType(first + (batch.typed[i] >> 2), batch.typed[i] & 3);
  if (!offsets) return;
  for (let i = 0; i < size; i++) if (batch.tag[i] !== Kind.Comment) offsets[first + i] = batch.offsetOf(i);
}
