import { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { hasContent, lowerSimpleContent } from './leaf-node.ts';

export function lowerComment(element: StyleElement, scope: Scope): Expr {
  const text = lowerSimpleContent(element, scope, 'XTSE0940');
  const raw = scope.dialect.tellsNoContentFromEmpty && !hasContent(element);
  return ir.make({ kind: 'leaf', nodeKind: Kind.Comment, value: ir.call('commentText', [text]), raw });
}
