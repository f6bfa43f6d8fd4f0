import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSelectOrContent } from './content.ts';
import { enclosingIteration } from './iteration-state.ts';

export function lowerBreak(element: StyleElement, scope: Scope): Expr {
  const { state } = enclosingIteration(element, scope);
  return ir.sequence([lowerSelectOrContent(element, scope, 'XTSE3125'), ir.call('Iteration.stop', [ir.ref(state)])]);
}
