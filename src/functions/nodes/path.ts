import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { Run } from '../../runtime/run.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import type { Tree } from '../../tree/tree.ts';
import { FUNCTION_PREFIXES } from '../prefixes.ts';

/** The position of each node among its siblings of the same kind and name. Siblings are numbered all at once. */
class Positions {
  readonly #byTree = new WeakMap<Tree, Map<number, number>>();

  of(tree: Tree, node: number): number {
    const positions = this.#byTree.get(tree) ?? new Map<number, number>();
    if (!positions.has(node)) {
      const parent = tree.parent[node];
      const counts = new Map<number, number>();
      for (let sibling = tree.firstChild[parent]; sibling < tree.after[parent]; sibling = tree.after[sibling]) {
        const position = (counts.get(tree.tag[sibling]) ?? 0) + 1;
        counts.set(tree.tag[sibling], position);
        positions.set(sibling, position);
      }
      this.#byTree.set(tree, positions);
    }
    return positions.get(node) as number;
  }
}

function stepTo({ tree, index, kind, name: { uri, local } }: XNode, positions: Positions): string {
  if (kind === Kind.Attribute) return uri ? `@Q{${uri}}${local}` : `@${local}`;
  if (kind === Kind.Namespace) return `namespace::${local || `*[Q{${FUNCTION_PREFIXES.fn}}local-name()=""]`}`;
  const position = `[${positions.of(tree, index)}]`;
  if (kind === Kind.Element) return `Q{${uri}}${local}${position}`;
  if (kind === Kind.ProcessingInstruction) return `processing-instruction(${local})${position}`;
  return (kind === Kind.Text ? 'text()' : 'comment()') + position;
}

export function path({ run }: Context, _: StaticSite, node: XNode | null): string | null {
  return node && pathTo(node, run);
}

export function pathTo(node: XNode, run: Run): string {
  const positions = run.state(Positions);
  let steps = '';
  let at = node;
  for (; at.parent; at = at.parent) steps = `/${stepTo(at, positions)}${steps}`;
  return at.kind === Kind.Document ? steps || '/' : `Q{${FUNCTION_PREFIXES.fn}}root()${steps}`;
}
