import type { Conditional } from '../../../runtime/instructions/conditional-content.ts';
import * as ir from '../../ir/build.ts';
import type { Expr, Giving } from '../../ir/expr.ts';
import { Is, type StaticType, typed } from '../../ir/static-type.ts';
import { StyleElement, type StyleNode } from '../../xslt/style-element.ts';

export function someOf({ type }: Expr): StaticType {
  return typed(type.items || Is.Item, 0, 2, { pushes: true });
}

/** Gives a sequence constructor the output that its `xsl:on-empty` and `xsl:on-non-empty` need, if it has any. */
export function withConditionalContent(nodes: readonly StyleNode[], content: Expr): Expr {
  if (!nodes.some((node) => node instanceof StyleElement && (node.is('on-empty') || node.is('on-non-empty')))) {
    return content;
  }
  return ir.call('conditionalContent', [ir.output(), ir.lambda([], content, true)], someOf(content));
}

/** The output of a sequence constructor that has one of these instructions. */
export function conditionalOutput(): Giving<Conditional> {
  return ir.output() as Giving<Conditional>;
}
