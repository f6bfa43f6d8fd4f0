import * as ir from '../build.ts';
import { type Expr, Variable } from '../expr.ts';
import { Is, one } from '../static-type.ts';
import type { Dispatcher, Mode } from './mode.ts';

/** What a mode does with an item that no rule matches: `text-only-copy` (XSLT 3.0, 6.7.1). */
export function lowerBuiltInRule(mode: Mode, { unit, item, parameters }: Dispatcher): Expr {
  const when = (kinds: number, body: (node: Expr) => Expr): { test: Expr; body: Expr } => {
    const node = new Variable('node', one(kinds));
    return { test: ir.isNode(ir.ref(item), [{ kinds }]), body: ir.bind(node, ir.ref(item), body(ir.ref(node))) };
  };
  const applyToChildren = (node: Expr): Expr => {
    const loop = ir.loopOver(ir.axis(node, 'child'));
    return ir.forEach(
      loop,
      ir.invoke(mode.unit, [loop.item, loop.position, loop.size, unit.context, parameters].map(ir.ref)),
    );
  };
  const copyText = (node: Expr): Expr => ir.text(ir.stringOf(node));
  return ir.decision([when(Is.Parent, applyToChildren), when(Is.Text | Is.Attribute, copyText)], ir.empty());
}
