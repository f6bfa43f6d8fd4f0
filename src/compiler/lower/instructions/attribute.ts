import { Kind } from '../../../tree/kind.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSimpleContent, namedLeaf } from './leaf-node.ts';
import { validatedAttribute } from './validation.ts';

export function lowerAttribute(element: StyleElement, scope: Scope): Expr {
  return validatedAttribute(
    element,
    namedLeaf(Kind.Attribute, element, scope, lowerSimpleContent(element, scope, 'XTSE0840')),
  );
}
