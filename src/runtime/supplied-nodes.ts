import { counterparts } from '../tree/counterparts.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { type Item, toArray } from '../xdm/sequence.ts';
import { Documents } from './documents.ts';
import type { Run } from './run.ts';
import type { Invocation } from './settings.ts';

/** Gives each node's counterpart in its stripped tree, or nothing for a text that is stripped. */
function stripper(run: Run): (item: Item) => Item[] {
  const byRoot = new Map<string, Map<number, XNode> | undefined>();
  return (item) => {
    if (!(item instanceof XNode) || item.kind === Kind.Namespace) return [item];
    const { root } = item;
    const key = `${root.tree.id} ${root.index}`;
    if (!byRoot.has(key)) {
      const copy = run.state(Documents).register(root);
      const isSame = copy.tree === root.tree && copy.index === root.index;
      const pairs = isSame ? undefined : [...counterparts(root, copy)];
      byRoot.set(key, pairs && new Map(pairs.map(([original, node]) => [original.index, node])));
    }
    const copies = byRoot.get(key);
    const copy = copies ? copies.get(item.index) : item;
    return copy ? [copy] : [];
  };
}

/** The trees of the global context item and of the initial match selection are stripped as an input is (XSLT 3.0, 4.4). */
export function withStrippedNodes(run: Run, invocation: Invocation): Invocation {
  const { source, globalItem, selection } = invocation;
  const { spaceRules, stripsAnnotations } = run.link.program.manifest.packages[0];
  if (spaceRules.length === 0 && !stripsAnnotations) return invocation;
  const strip = stripper(run);
  return {
    ...invocation,
    source: source instanceof XNode ? (strip(source)[0] as XNode | undefined) : source,
    globalItem: globalItem === undefined ? undefined : strip(globalItem)[0],
    selection: selection && toArray(selection).flatMap(strip),
  };
}
