import type { Context } from '../../runtime/context.ts';
import { Originals } from '../../runtime/declarations/originals.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { Run } from '../../runtime/run.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { namespaceNodes } from '../../tree/far-axes.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { type Sequence, toArray } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';

/**
 * Recording a copy's original keeps the original's tree alive, so it is done only if the stylesheet has accumulators.
 */
function originalsOf(run: Run): Originals | undefined {
  const { packages } = run.link.program.manifest;
  return packages.some(({ accumulators }) => Object.keys(accumulators).length > 0) ? run.state(Originals) : undefined;
}

function copyOf(node: XNode, run: Run): XNode {
  const { parent, tree, index } = node;
  if (node.kind === Kind.Attribute) run.link.libraries.schema?.checkPreservable(node);
  const out = run.captures.sequence({ baseUri: parent ? baseUriOf(parent) : tree.origin(index).baseUri });
  out.copyOf(node, true, 'preserve');
  const copy = out.close()[0] as XNode;
  originalsOf(run)?.record(copy, node);
  return copy;
}

/** A copy with copies of the ancestors, which have their attributes but no other children. */
function snapshot(node: XNode, run: Run): XNode {
  const ancestors: XNode[] = [];
  for (let at = node.parent; at; at = at.parent) ancestors.push(at);
  if (ancestors.length === 0) return copyOf(node, run);
  const out = run.captures.sequence({ ...node.tree.origin(node.index), documentUri: undefined });
  for (const ancestor of ancestors.reverse()) {
    if (ancestor.kind === Kind.Document) out.startDocument();
    else out.startElement(ancestor.name, ancestor.tree.scope(ancestor.index), true, 'preserve');
    for (const attribute of ancestor.attributes()) out.copyOf(attribute, true, 'preserve');
  }
  const isChild = node.kind !== Kind.Attribute && node.kind !== Kind.Namespace;
  if (isChild) out.copyOf(node, true, 'preserve');
  for (const { kind } of ancestors.toReversed()) {
    if (kind === Kind.Document) out.endDocument();
    else out.endElement();
  }
  const originals = originalsOf(run);
  let parent = out.close()[0] as XNode;
  for (const [depth, ancestor] of ancestors.entries()) {
    if (depth > 0) [parent] = parent.children();
    originals?.record(parent, ancestor, 1);
  }
  if (!isChild) return namesake(node, parent);
  const [copy] = parent.children();
  originals?.record(copy, node);
  return copy;
}

/** The attribute or namespace node of an element that has the same name as a given one. */
function namesake({ kind, name }: XNode, element: XNode): XNode {
  const candidates = kind === Kind.Attribute ? element.attributes() : namespaceNodes(element.tree, element.index);
  return candidates.find((each) => each.name.code === name.code) as XNode;
}

function onEachNode(copy: (node: XNode, run: Run) => XNode) {
  return ({ run }: Context, _: StaticSite, input: Sequence): Sequence =>
    toArray(input).map((item) => (item instanceof XNode ? copy(item, run) : item));
}

const COPIES = { xslt: true, contextual: true, creates: true, sight: 'subtree', gives: 'copies' } as const;

/** XSLT 3.0, 18.3 and 18.4. */
export const copyFunctions: Topic = () => [
  define('fn:copy-of($input as item()* := .) as item()*', onEachNode(copyOf), COPIES),
  define('fn:snapshot($input as item()* := .) as item()*', onEachNode(snapshot), COPIES),
];
