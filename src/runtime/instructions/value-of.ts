import { Kind } from '../../tree/kind.ts';
import type { Tree } from '../../tree/tree.ts';
import { normalizeSpace } from '../../xml/characters.ts';
import type { Receiver } from '../output.ts';

const SPACE = 0x20;

/** Whether some UTF-8 has no whitespace but single spaces between words. */
function hasNormalSpace(bytes: Uint8Array, start: number, end: number): boolean {
  let previous = SPACE;
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (byte <= SPACE && (byte !== SPACE || previous === SPACE)) return false;
    previous = byte;
  }
  return previous !== SPACE;
}

/** Writes `normalize-space()` of a node. Most text is normal already, and then stays in bytes. */
export function writeNormalized(out: Receiver, tree: Tree, node: number): void {
  const child = tree.childrenStart(node);
  const holder = tree.after[node] === child + 1 && tree.tag[child] === Kind.Text ? child : node;
  const start = tree.textStart[holder];
  const length = tree.kind(holder) > Kind.Element ? tree.textLength[holder] : 0;
  if (hasNormalSpace(tree.store.bytes, start, start + length)) out.textOf(tree, holder);
  else out.text(normalizeSpace(tree.stringValue(node)));
}
