import { Kind } from '../../tree/kind.ts';
import { at, unlocated } from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import { mayFail } from '../ir/facts.ts';
import { Is, only } from '../ir/static-type.ts';
import type { Constructs, Generator } from './generator.ts';
import { asNode, boxed, pinned, sequenceValue } from './value.ts';

const LEAF_METHODS = new Map([
  [Kind.Attribute, 'attribute'],
  [Kind.Text, 'rawText'],
  [Kind.Comment, 'comment'],
  [Kind.ProcessingInstruction, 'processingInstruction'],
  [Kind.Namespace, 'namespace'],
]);

/** The node, if there is at most one, whose string value an expression gives. */
function nodeOfText(value: Expr): Expr | undefined {
  const text = unlocated(value);
  if (text.kind === 'bare') return nodeOfText(text.operand);
  if (text.kind !== 'string' && text.kind !== 'atomize') return undefined;
  return text.operand.type.max === 1 && only(text.operand.type, Is.Node) && !mayFail(text) ? text.operand : undefined;
}

function pushOfNode(node: Expr, g: Generator, write: (place: string) => string): void {
  g.eachOf(pinned(g, 'node', g.value(node)), node, (item) => {
    const { tree, index } = asNode(g, item);
    g.line(write(`${tree}, ${index}`));
  });
  // An empty text node still counts as an item of a sequence. That cannot matter in XSLT 1.0, which has no sequences.
  if (node.type.min === 0 && !g.program.dialect.hasXPath1Values)
    g.continueBlock('else', () => g.line(`${g.out}.text("");`));
}

/** Writes the text of nodes straight from their trees where it can, without making strings of it. */
function pushText(value: Expr, g: Generator): void {
  const text = unlocated(value);
  const isNormalized = text.kind === 'call' && text.callee.name === 'fn:normalize-space';
  const node = nodeOfText(isNormalized ? text.args[0] : text);
  if (node && isNormalized) {
    pushOfNode(node, g, (place) => `${g.runtime('writeNormalized')}(${g.out}, ${place});`);
  } else if (node) {
    pushOfNode(node, g, (place) => `${g.out}.textOf(${place});`);
  } else if (text.kind === 'concat' && g.program.dialect.hasXPath1Values && text.parts.some(nodeOfText)) {
    // The parts can be written one by one, since only a sequence would keep them apart, and XSLT 1.0 has none.
    for (const part of text.parts) pushText(value.kind === 'at' ? at(value.span, part) : part, g);
  } else {
    g.line(`${g.out}.text(${g.plain(value)});`);
  }
}

/** Instructions push events to the current output; no result tree is built unless one is captured. */
export const instructions: Constructs<'element' | 'leaf' | 'copy' | 'capture'> = {
  element: {
    push({ name, namespaces, inherit, preserves, content }, g) {
      const options = preserves ? `, ${inherit}, "preserve"` : inherit ? '' : ', false';
      g.line(`${g.out}.startElement(${g.plain(name)}, ${g.plain(namespaces)}${options});`);
      g.push(content);
      g.line(`${g.out}.endElement();`);
    },
  },

  leaf: {
    push(expr, g) {
      const { nodeKind, name, value, raw } = expr;
      if (nodeKind === Kind.Text && !raw) {
        pushText(value, g);
        return;
      }
      const args = name ? [g.pin('name', g.plain(name)), g.plain(value)] : [g.plain(value)];
      // With `raw`, as in xsltproc, an empty comment is left out and an empty processing instruction is `<?p ?>`.
      if (raw && nodeKind !== Kind.Text) args.push('true');
      g.line(`${g.out}.${LEAF_METHODS.get(nodeKind)}(${args.join(', ')});`);
    },
  },

  copy: {
    push({ operand, copyNamespaces, inherit, preserves, content }, g) {
      const item = pinned(g, 'item', g.value(operand));
      const copyNode = (): void => {
        const { tree, index } = asNode(g, item);
        g.block(
          `if (${g.out}.startCopy(${tree}, ${index}, ${copyNamespaces}, ${inherit}${preserves ? ', "preserve"' : ''}))`,
          () => {
            g.push(content);
            g.line(`${g.out}.endCopy();`);
          },
        );
      };
      if (only(operand.type, Is.Node)) {
        copyNode();
      } else {
        g.block(`if (${boxed(g, item)} instanceof ${g.runtime('XNode')})`, copyNode);
        g.continueBlock('else', () => g.line(`${g.out}.item(${boxed(g, item)});`));
      }
    },
  },

  capture: {
    value({ as, baseUri, content }, g) {
      const outer = g.baseUri;
      g.baseUri = baseUri ?? outer;
      let result = sequenceValue('');
      if (as === 'sequence') {
        result = g.captureItems(content);
      } else {
        const capture = g.declare('const', 'capture', `${g.run}.captures.${as}(${as === 'text' ? '' : g.origin})`);
        g.writingTo(capture, () => g.push(content));
        result = sequenceValue(g.declare('const', as, `${capture}.close()`));
      }
      g.baseUri = outer;
      return result;
    },
  },
};
