import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';
import type { Item } from '../../xdm/sequence.ts';
import { fromExpanded } from '../../xml/names.ts';
import type { Link } from '../link.ts';
import { isComplete } from '../streaming.ts';

/** A subtree of up to this many nodes is searched once for all names. A larger one is searched for each by an index. */
const SMALL_SUBTREE = 64;

/** The elements that a sparse mode has rules for. */
export interface SoughtElements {
  readonly tags: ReadonlySet<number>;
  /** For each pattern, the tag of the elements that it matches, and some that their ancestors must have. */
  readonly patterns: readonly { readonly tag: number; readonly above: readonly number[] }[];
}

/** Each path has the `Q{uri}local` of the steps of a pattern. */
export function soughtElements(link: Link, paths: readonly (readonly string[])[]): SoughtElements {
  const patterns = paths.map((path) => {
    const above = path.map(fromExpanded).map(({ uri, local }) => link.tag(Kind.Element, uri, local));
    return { tag: above.pop() as number, above };
  });
  return { tags: new Set(patterns.map(({ tag }) => tag)), patterns };
}

function occurs(tree: Tree, tag: number, start: number, end: number): boolean {
  return tree.nextTagged(tag, start, end) < end;
}

/** False only for a node that has been read whole, and neither is nor contains a sought element. */
export function mayHoldSought({ tags, patterns }: SoughtElements, item: Item): boolean {
  if (!(item instanceof XNode) || !isComplete(item)) return true;
  const { tree, index } = item;
  const end = tree.after[index];
  if (end - index > SMALL_SUBTREE)
    return patterns.some(
      ({ tag, above }) => occurs(tree, tag, index, end) && above.every((each) => occurs(tree, each, 0, end)),
    );
  for (let node = index; node < end; node++) if (tags.has(tree.tag[node])) return true;
  return false;
}
