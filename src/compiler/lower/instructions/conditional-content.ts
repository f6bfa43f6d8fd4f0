import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, type StaticType, typed } from '../../ir/static-type.ts';
import { StyleElement, type StyleNode } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { lowerSelectOrContent } from './content.ts';

function someOf({ type }: Expr): StaticType {
  return typed(type.items || Is.Item, 0, 2, { pushes: true });
}

export function lowerWherePopulated(element: StyleElement, scope: Scope): Expr {
  const content = lowerSequenceConstructor(element, scope);
  return ir.runtime('wherePopulated', [ir.output(), ir.lambda([], content, true)], someOf(content));
}

/** Gives a sequence constructor the output that its `xsl:on-empty` and `xsl:on-non-empty` need, if it has any. */
export function withConditionalContent(nodes: readonly StyleNode[], content: Expr): Expr {
  if (!nodes.some((node) => node instanceof StyleElement && (node.is('on-empty') || node.is('on-non-empty')))) {
    return content;
  }
  return ir.runtime('conditionalContent', [ir.output(), ir.lambda([], content, true)], someOf(content));
}

/** Lowers `xsl:on-empty` and `xsl:on-non-empty`. */
export function lowerConditional(element: StyleElement, scope: Scope): Expr {
  const isOnEmpty = element.is('on-empty');
  if (isOnEmpty && element.parent?.childrenExcept('fallback', 'catch').at(-1) !== element) {
    element.fail('XTSE0010', 'xsl:on-empty must be the last instruction of its sequence constructor');
  }
  const content = lowerSelectOrContent(element, scope, 'XTSE3185');
  return ir.method(ir.output(), isOnEmpty ? 'onEmpty' : 'onNonEmpty', [ir.lambda([], content, true)], someOf(content));
}
