import { XsltError } from '../../../diagnostics/error.ts';
import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { Run } from '../../../runtime/run.ts';
import { parseDocument } from '../../../tree/document-builder.ts';
import { Kind } from '../../../tree/kind.ts';
import type { XNode } from '../../../tree/node.ts';
import type { Tree } from '../../../tree/tree.ts';
import { normalized } from '../../../xml/resource.ts';

const UNKNOWN = -1;

function elementsOf(tree: Tree): number[] {
  return Array.from({ length: tree.size }, (_, node) => node).filter((node) => tree.kind(node) === Kind.Element);
}

/** Trees keep no line numbers, so the few stylesheets that ask have the document read once more. */
class LineNumbers {
  readonly #byTree = new Map<Tree, Map<number, number>>();

  constructor(private readonly run: Run) {}

  /** The line of an element, or of the element that holds a node. */
  of({ tree, index }: XNode): number {
    const { documentUri } = tree.origin(index);
    if (!documentUri) return UNKNOWN;
    const lines = this.#byTree.get(tree.host) ?? this.#read(tree.host, documentUri);
    this.#byTree.set(tree.host, lines);
    return lines.get(tree.kind(index) === Kind.Element ? index : tree.parent[index]) ?? UNKNOWN;
  }

  #read(tree: Tree, uri: string): Map<number, number> {
    const { environment, forest } = this.run;
    const lines = new Map<number, number>();
    try {
      const resource = normalized(environment.open(uri));
      const copy = parseDocument(forest, resource, {
        keepOffsets: true,
        resolveEntity: environment.resolveEntity,
      }).tree;
      const [elements, copies] = [elementsOf(tree), elementsOf(copy)];
      if (elements.length !== copies.length) return lines;
      let line = 1;
      let at = 0;
      for (const [i, element] of elements.entries()) {
        for (const offset = copy.offsets?.[copies[i]] ?? 0; at < offset; at++) if (resource.bytes[at] === 0x0a) line++;
        lines.set(element, line);
      }
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
    }
    return lines;
  }
}

export function lineNumber({ run }: Context, _site: StaticSite, node: XNode | null): number {
  return node ? run.state(LineNumbers).of(node) : UNKNOWN;
}
