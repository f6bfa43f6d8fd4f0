import { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { hasContent, lowerSimpleContent, namedLeaf } from './leaf-node.ts';

export function lowerProcessingInstruction(element: StyleElement, scope: Scope): Expr {
  const text = lowerSimpleContent(element, scope, 'XTSE0880');
  const value = ir.call('processingInstructionText', [text, ir.currentRun()]);
  const raw = scope.dialect.tellsNoContentFromEmpty && hasContent(element);
  return namedLeaf(Kind.ProcessingInstruction, element, scope, value, raw);
}
