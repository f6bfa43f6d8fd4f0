import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { BOOLEAN } from '../../ir/static-type.ts';
import { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerText } from '../sequence-constructor.ts';

/** XSLT 3.0 disables escaping only in final output state. Under 1.0 rules a temporary tree remembers it. */
export function textNode(element: StyleElement, value: Expr, scope: Scope): Expr {
  const isRaw = element.flag('disable-output-escaping');
  if (!isRaw || !scope.dialect.hasTemporaryOutputState) return ir.text(value, isRaw);
  const isFinal = ir.field(ir.ref(scope.context), 'isFinal', BOOLEAN);
  return ir.using('text', value, (text) => ir.ifElse(isFinal, ir.text(text, true), ir.text(text)));
}

export function lowerTextInstruction(element: StyleElement, scope: Scope): Expr {
  const parts = element.children.map((child) =>
    child instanceof StyleElement
      ? child.fail('XTSE0010', 'xsl:text can hold only text')
      : lowerText(element, child, scope),
  );
  return textNode(element, ir.concat(parts), scope);
}
