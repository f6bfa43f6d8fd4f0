import type { Expr, Variable } from '../../ir/expr.ts';

const OUTSIDE = Number.NEGATIVE_INFINITY;

/**
 * Whether each node of a path is one that its `start` gives, or is inside one. Only then can the path be sorted for one
 * record at a time: a step to a lookup document, or to an ancestor's attribute, gives the same node for many records.
 */
export function staysWithin(path: Expr, start: Expr | Variable): boolean {
  const depths = new Map<Expr | Variable, number>([[start, 0]]);
  const least = (parts: readonly Expr[]): number =>
    parts.reduce((depth, part) => Math.min(depth, depthOf(part)), Number.POSITIVE_INFINITY);

  /** How many levels below the start the nodes are, at least. */
  function depthOf(expr: Expr): number {
    if (expr === start) return 0;
    if (expr.type.max === 0) return Number.POSITIVE_INFINITY;
    switch (expr.kind) {
      case 'variable':
        return depths.get(expr.variable) ?? OUTSIDE;
      case 'at':
        return depthOf(expr.body);
      case 'check':
        return depthOf(expr.operand);
      case 'filter':
      case 'itemAt':
      case 'ordered':
        return depthOf(expr.input);
      case 'for':
        depths.set(expr.item, depthOf(expr.input));
        return depthOf(expr.body);
      case 'let':
        depths.set(expr.variable, depthOf(expr.value));
        return depthOf(expr.body);
      case 'sequence':
        return least(expr.items);
      case 'decision':
        return least([...expr.branches.map(({ body }) => body), expr.otherwise]);
      case 'call': {
        const { callee, args } = expr;
        const isContextual = callee.from === 'library' && callee.traits.contextual;
        return callee.traits.selects ? depthOf(args[isContextual ? 2 : 0]) : OUTSIDE;
      }
      case 'axis': {
        const depth = depthOf(expr.origin);
        if (/^(self|descendant-or-self)$/.test(expr.axis)) return depth;
        if (/^(child|attribute|content|namespace|descendant)$/.test(expr.axis)) return depth + 1;
        if (depth < 1) return OUTSIDE;
        return expr.axis === 'parent' ? depth - 1 : expr.axis.endsWith('sibling') ? depth : OUTSIDE;
      }
      default:
        return OUTSIDE;
    }
  }

  return depthOf(path) >= 0;
}
