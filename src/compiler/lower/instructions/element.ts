import { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerAttributeSets } from '../declarations/attribute-set.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { lowerNodeName } from './node-name.ts';
import { validatedElement } from './validation.ts';

export function lowerElement(element: StyleElement, scope: Scope): Expr {
  return ir.at(
    element.span,
    validatedElement(element, {
      kind: 'element',
      name: lowerNodeName(Kind.Element, element, scope),
      namespaces: ir.scopeConstant([]),
      inherit: element.flag('inherit-namespaces') ?? true,
      content: ir.sequence([lowerAttributeSets(element, scope), lowerSequenceConstructor(element, scope)]),
    }),
  );
}
