import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { EMPTY } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSelectOrContent } from './content.ts';
import { enclosingIteration, onState } from './iteration-state.ts';

export function lowerBreak(element: StyleElement, scope: Scope): Expr {
  const { state } = enclosingIteration(element, scope);
  return ir.sequence([lowerSelectOrContent(element, scope, 'XTSE3125'), onState(state, 'stop', [], EMPTY)]);
}
