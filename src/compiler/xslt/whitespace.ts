import type { Dialect } from '../../dialect/dialect.ts';
import { Kind } from '../../tree/kind.ts';
import { IN_STRINGS, type Tree } from '../../tree/tree.ts';
import { isBlank, isSpace } from '../../xml/characters.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import type { ElementSyntax } from './grammar.ts';
import type { StyleElement } from './style-element.ts';

/** Whitespace before these is never significant. */
const LEADING = /^(param|sort|context-item|on-completion)$/;

/** The first element among the siblings from `node` on, or `end`. */
export function nextElement(tree: Tree, node: number, end: number): number {
  let next = node;
  while (next < end && tree.kind(next) !== Kind.Element) next++;
  return next;
}

/**
 * Whether a text node is only whitespace. It looks at the bytes, since most of a stylesheet's text is indentation,
 * which is not worth making strings of.
 */
export function isBlankNode(tree: Tree, node: number): boolean {
  const length = tree.textLength[node];
  if (length === IN_STRINGS) return isBlank(tree.ownText(node));
  const { bytes } = tree.store;
  for (let i = tree.textStart[node], end = i + length; i < end; i++) if (!isSpace(bytes[i])) return false;
  return true;
}

function keepsSpace(
  parent: StyleElement,
  syntax: ElementSyntax | undefined,
  tree: Tree,
  from: number,
  to: number,
): boolean {
  if (!parent.settings.preserveSpace || syntax?.content.length === 0) return true;
  const xsltName = (node: number): string =>
    tree.parent[node] === tree.parent[from] && tree.name(node).uri === XSLT_NAMESPACE ? tree.name(node).local : '';
  if (syntax?.takesText === false || (to < tree.size && LEADING.test(xsltName(to)))) return false;
  return xsltName(tree.previousSibling(from)) !== 'catch';
}

/**
 * The text of the nodes between two elements, without comments and processing instructions. Empty if it is whitespace
 * that is stripped (XSLT 3.0, 4.3).
 */
export function significantText(
  parent: StyleElement,
  syntax: ElementSyntax | undefined,
  tree: Tree,
  from: number,
  to: number,
  dialect: Dialect,
): string {
  const strips = !((parent.settings.preserveSpace || parent.is('text')) && keepsSpace(parent, syntax, tree, from, to));
  let hasText = !strips;
  for (let node = from; node < to && !hasText; node++)
    hasText = tree.kind(node) === Kind.Text && !isBlankNode(tree, node);
  let text = '';
  for (let node = from; node < to && hasText; node++) {
    // xsltproc strips whitespace before it joins the text around a comment.
    const isStripped = strips && dialect.stripsSpaceBesideComments && isBlankNode(tree, node);
    if (tree.kind(node) === Kind.Text && !isStripped) text += tree.ownText(node);
  }
  return text;
}
