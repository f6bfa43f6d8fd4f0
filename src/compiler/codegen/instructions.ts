import { Kind } from '../../tree/kind.ts';
import { unlocated } from '../ir/build.ts';
import type { ExprOf } from '../ir/expr.ts';
import { mayFail } from '../ir/facts.ts';
import { Is, only } from '../ir/static-type.ts';
import type { Constructs, Generator } from './generator.ts';
import { asNode, boxed, pinned, sequenceValue } from './value.ts';

const LEAF_METHODS = new Map([
  [Kind.Attribute, 'attribute'],
  [Kind.Text, 'text'],
  [Kind.Comment, 'comment'],
  [Kind.ProcessingInstruction, 'processingInstruction'],
  [Kind.Namespace, 'namespace'],
]);

/** Writes the text of a node straight from its tree, without making a string. False if the text is not a node's. */
function pushTextOfNode({ value }: ExprOf<'leaf'>, g: Generator): boolean {
  const text = unlocated(value);
  if (text.kind !== 'string' || text.operand.type.max !== 1 || !only(text.operand.type, Is.Node) || mayFail(text))
    return false;
  const source = pinned(g, 'node', g.value(text.operand));
  g.eachOf(source, text.operand, (item) => {
    const { tree, index } = asNode(g, item);
    g.line(`${g.out}.textOf(${tree}, ${index});`);
  });
  // An empty text node still counts as an item of a sequence. That cannot matter in XSLT 1.0, which has no sequences.
  if (text.operand.type.min === 0 && !g.program.dialect.hasXPath1Values)
    g.continueBlock('else', () => g.line(`${g.out}.text("");`));
  return true;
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
      if (nodeKind === Kind.Text && !raw && pushTextOfNode(expr, g)) return;
      const args = name ? [g.pin('name', g.plain(name)), g.plain(value)] : [g.plain(value)];
      const isText = nodeKind === Kind.Text;
      // With `raw`, as in xsltproc, an empty comment is left out and an empty processing instruction is `<?p ?>`.
      if (raw && !isText) args.push('true');
      g.line(`${g.out}.${raw && isText ? 'rawText' : LEAF_METHODS.get(nodeKind)}(${args.join(', ')});`);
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
