import { Kind } from '../../tree/kind.ts';
import * as ir from '../ir/build.ts';
import { type Expr, type ExprOf, Variable } from '../ir/expr.ts';
import { refersTo } from '../ir/facts.ts';
import { Is, only, STRING } from '../ir/static-type.ts';
import { mapChildren } from '../ir/walk.ts';

/** A decision with each of its results changed. Undefined if `change` gives that for any of them. */
export function withEachResult(
  decision: ExprOf<'decision'>,
  change: (result: Expr) => Expr | undefined,
): Expr | undefined {
  const branches = decision.branches.map((branch) => ({ ...branch, body: change(branch.body) as Expr }));
  const otherwise = change(decision.otherwise);
  return otherwise && branches.every(({ body }) => body) ? ir.make({ ...decision, branches, otherwise }) : undefined;
}

/** An expression for the string that instructions would write, if all that they write is text. Otherwise undefined. */
function writtenText(expr: Expr): Expr | undefined {
  switch (expr.kind) {
    case 'leaf':
      return expr.nodeKind === Kind.Text ? expr.value : undefined;
    case 'at':
    case 'let': {
      const body = writtenText(expr.body);
      return body && ir.make({ ...expr, body });
    }
    case 'sequence': {
      const parts = expr.items.map(writtenText);
      return parts.includes(undefined) ? undefined : ir.concat(parts as Expr[]);
    }
    case 'decision':
      return withEachResult(expr, writtenText);
    default:
      return undefined;
  }
}

/** Computes captured text with string operations, where that needs no output. */
export function asText(expr: Expr): Expr {
  const isText = expr.kind === 'capture' && expr.as === 'text' && only(expr.content.type, Is.Text);
  return (isText && writtenText(expr.content)) || expr;
}

/** Binds a variable to a string instead of a temporary tree, if the body uses only the tree's string value. */
export function bindAsText(tree: Variable, value: Expr, body: Expr): Expr | undefined {
  const capture = ir.unlocated(value);
  if (capture.kind !== 'capture' || capture.as !== 'document') return undefined;
  const text = new Variable(tree.name, STRING);
  text.isWritten = tree.isWritten;
  const isTree = (expr: Expr): boolean => expr.kind === 'variable' && expr.variable === tree;
  const replace = (expr: Expr): Expr => {
    if (expr.kind === 'string' && isTree(expr.operand)) return ir.ref(text);
    if (expr.kind === 'number' && isTree(expr.operand)) return ir.numberOf(ir.ref(text));
    if (expr.kind === 'comparison' && expr.rules === 'compatible') {
      const comparable = Is.String | Is.Double | Is.Integer;
      if (isTree(expr.left) && only(expr.right.type, comparable))
        return replace(ir.make({ ...expr, left: ir.ref(text) }));
      if (isTree(expr.right) && only(expr.left.type, comparable))
        return replace(ir.make({ ...expr, right: ir.ref(text) }));
    }
    return mapChildren(expr, replace);
  };
  const replaced = replace(body);
  return refersTo(replaced, tree) ? undefined : ir.bind(text, asText(ir.make({ ...capture, as: 'text' })), replaced);
}
