import { Kind } from '../../tree/kind.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { kindsOnAxis } from '../ir/infer.ts';
import { Is, only } from '../ir/static-type.ts';
import type { Constructs, Consumer, Generator } from './generator.ts';
import { onlyTag, passes } from './node-test.ts';
import { asNode, boxed, type NodeValue, nodeValue, pinned, sequenceValue } from './value.ts';

/** The `for` header that walks an axis with `node`, and the tree in which `node` is an index. */
function walk(
  { axis, origin, streamed }: ExprOf<'axis'>,
  from: NodeValue,
  node: string,
  g: Generator,
): [head: string, tree: string] {
  const tree = from.tree.includes('.') ? g.declare('const', 'tree', from.tree) : from.tree;
  const { index } = from;
  const host = (): string => (origin.type.items & Is.Namespace ? g.declare('const', 'tree', `${tree}.host`) : tree);
  const children = only(origin.type, Is.Parent) ? `${tree}.firstChild[${index}]` : `${tree}.childrenStart(${index})`;
  const subtreeEnd = `${tree}.after[${index}]`;
  const forward = (start: string, end: string, step: string): string => {
    const limit = g.name('end');
    return `for (let ${node} = ${start}, ${limit} = ${end}; ${node} < ${limit}; ${step})`;
  };
  const untilNone = (start: string, next: string): string =>
    `for (let ${node} = ${start}; ${node} >= 0; ${node} = ${next})`;
  const toSibling = `${node} = ${tree}.after[${node}]`;
  if (streamed) {
    const feed = g.declare('const', 'feed', `${tree}.feed`);
    const next = `${feed}.${axis === 'descendant' ? 'nextDescendant' : 'next'}(${index}, ${node})`;
    return [untilNone(`${feed}.${axis === 'content' ? 'firstContent' : 'first'}(${index})`, next), tree];
  }
  switch (axis) {
    case 'child':
      return [forward(children, subtreeEnd, toSibling), tree];
    case 'content':
      return [forward(`${index} + 1`, subtreeEnd, toSibling), tree];
    case 'attribute':
      return [forward(`${index} + 1`, children, `${node}++`), tree];
    case 'descendant':
      return [forward(children, subtreeEnd, `${node} = ${tree}.childrenStart(${node})`), tree];
    case 'descendant-or-self':
      return [forward(index, subtreeEnd, `${node} = ${tree}.childrenStart(${node})`), tree];
    case 'following-sibling':
      return [forward(subtreeEnd, `${tree}.siblingsEnd(${index})`, toSibling), tree];
    case 'preceding-sibling':
      return [untilNone(`${tree}.previousSibling(${index})`, `${tree}.previousSibling(${node})`), tree];
    case 'ancestor': {
      const above = host();
      return [untilNone(`${tree}.parent[${index}]`, `${above}.parent[${node}]`), above];
    }
    case 'following': {
      const whole = host();
      const start = `${g.runtime('followingStart')}(${tree}, ${index})`;
      return [
        forward(start, `${whole}.after[${tree}.root(${index})]`, `${node} = ${whole}.childrenStart(${node})`),
        whole,
      ];
    }
    default: {
      const whole = host();
      const start = g.pin('origin', `${tree} === ${whole} ? ${index} : ${tree}.parent[${index}]`);
      const previous = (current: string): string => `${g.runtime('previousPreceding')}(${whole}, ${start}, ${current})`;
      return [untilNone(previous(start), previous(node)), whole];
    }
  }
}

const FAR_AXES = new Set(['descendant', 'descendant-or-self', 'following', 'preceding']);

/**
 * Loops over the elements of one name on one of the `FAR_AXES`. The tree finds each next one, so the loop does not
 * visit the nodes in between.
 */
function eachTagged(
  { axis }: ExprOf<'axis'>,
  from: NodeValue,
  tag: string,
  node: string,
  g: Generator,
  consume: Consumer,
): void {
  const { index } = from;
  const own = g.pin('tree', from.tree);
  const tree = axis === 'following' || axis === 'preceding' ? g.pin('tree', `${own}.host`) : own;
  const root = `${own}.root(${index})`;
  const found = (): void => consume(nodeValue(tree, node));
  if (axis === 'preceding') {
    const origin = g.pin('origin', `${own} === ${tree} ? ${index} : ${own}.parent[${index}]`);
    const start = g.pin('root', root);
    const before = (end: string): string => `${tree}.previousTagged(${tag}, ${start}, ${end})`;
    g.block(`for (let ${node} = ${before(origin)}; ${node} > ${start}; ${node} = ${before(node)})`, () =>
      g.block(`if (${tree}.after[${node}] <= ${origin})`, found),
    );
    return;
  }
  const end = g.pin('end', `${tree}.after[${axis === 'following' ? root : index}]`);
  const start =
    axis === 'following'
      ? `${g.runtime('followingStart')}(${own}, ${index})`
      : axis === 'descendant'
        ? `${index} + 1`
        : index;
  const next = (first: string): string => `${tree}.nextTagged(${tag}, ${first}, ${end})`;
  g.block(`for (let ${node} = ${next(start)}; ${node} < ${end}; ${node} = ${next(`${node} + 1`)})`, found);
}

function eachOnAxis(expr: ExprOf<'axis'>, g: Generator, consume: Consumer): void {
  const { axis, origin, tests } = expr;
  const from = g.node(origin);
  if (expr.type.max === 0) return;
  const offer = (node: NodeValue): void => {
    const test = passes(g, node, tests, kindsOnAxis(axis, origin.type.items));
    if (test) g.block(`if (${test})`, () => consume(node));
    else consume(node);
  };
  const node = g.name(tests[0].local ?? 'node');
  const tag = axis === 'attribute' && onlyTag(g, Kind.Attribute, tests);
  const farTag = FAR_AXES.has(axis) && !expr.streamed && only(expr.type, Is.Element) && onlyTag(g, Kind.Element, tests);
  if (axis === 'self') {
    offer(from);
  } else if (farTag) {
    eachTagged(expr, from, farTag, node, g, consume);
  } else if (tag || axis === 'parent') {
    g.line(
      `const ${node} = ${tag ? `${from.tree}.attribute(${from.index}, ${tag})` : `${from.tree}.parent[${from.index}]`};`,
    );
    const tree = !tag && origin.type.items & Is.Namespace ? `${from.tree}.host` : from.tree;
    g.block(`if (${node} >= 0)`, () => (tag ? consume : offer)(nodeValue(tree, node)));
  } else if (axis === 'namespace') {
    const { ordersNamespacesLikeXsltproc, sortsNamespaces } = g.program.dialect;
    const order = ordersNamespacesLikeXsltproc ? ", 'xsltproc'" : sortsNamespaces ? ", 'sorted'" : '';
    const nodes = `${g.runtime('namespaceNodes')}(${from.tree}, ${from.index}${order})`;
    g.block(`for (const ${node} of ${nodes})`, () => offer(asNode(g, sequenceValue(node))));
  } else if (axis === 'ancestor-or-self') {
    const tree = g.name('tree');
    const head = `for (let ${tree} = ${from.tree}, ${node} = ${from.index}; ${node} >= 0; ${node} = ${tree}.parent[${node}], ${tree} = ${tree}.host)`;
    g.block(head, () => offer(nodeValue(tree, node)));
  } else {
    const [head, tree] = walk(expr, from, node, g);
    g.block(head, () => offer(nodeValue(tree, node)));
  }
}

/**
 * Finds the first child or ancestor of one name by a call instead of a loop. These are the commonest steps, and a large
 * stylesheet would have thousands of such loops to compile. The result's `index` is the call itself, so it must be used
 * only once. For any other expression this writes nothing and returns undefined.
 */
export function firstByName(expr: Expr, g: Generator): NodeValue | undefined {
  if (expr.kind !== 'axis' || expr.streamed || (expr.axis !== 'child' && expr.axis !== 'ancestor')) return undefined;
  const tag = only(expr.type, Is.Element) && onlyTag(g, Kind.Element, expr.tests);
  if (!tag) return undefined;
  const { tree, index } = g.node(expr.origin);
  const host = expr.origin.type.items & Is.Namespace ? `${tree}.host` : tree;
  return nodeValue(host, `${tree}.${expr.axis}(${index}, ${tag})`, true);
}

/** Code for axis steps and node tests. A path becomes nested loops over the tree's arrays. */
export const axes: Constructs<'axis' | 'isNode'> = {
  axis: {
    value({ axis, origin, tests, type }, g) {
      const tag = axis === 'attribute' && type.max === 1 && onlyTag(g, Kind.Attribute, tests);
      if (!tag) return undefined;
      const { tree, index } = g.node(origin);
      return nodeValue(tree, g.declare('const', tests[0].local ?? 'node', `${tree}.attribute(${index}, ${tag})`), true);
    },
    each: eachOnAxis,
  },

  isNode: {
    condition({ operand, tests }, g) {
      const item = pinned(g, 'item', g.value(operand));
      const test = passes(g, asNode(g, item), tests, operand.type.items & Is.Node);
      if (only(operand.type, Is.Node)) return test ?? 'true';
      return `(${boxed(g, item)} instanceof ${g.runtime('XNode')}${test ? ` && ${test}` : ''})`;
    },
  },
};
