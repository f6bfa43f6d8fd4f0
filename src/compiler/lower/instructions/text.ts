import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { BOOLEAN } from '../../ir/static-type.ts';
import { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { lowerText } from '../sequence-constructor.ts';
import { joined } from '../simple-content.ts';
import { lowerSelectOrContent } from './content.ts';

/** XSLT 3.0 disables escaping only in final output state. Under 1.0 rules a temporary tree remembers it. */
function textNode(element: StyleElement, value: Expr, scope: Scope): Expr {
  const isRaw = element.flag('disable-output-escaping');
  if (!isRaw || scope.rules !== '3.0') return ir.text(value, isRaw);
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

export function lowerValueOf(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  const separator = lowerOptionalTemplate(element, 'separator', scope);
  const items = lowerSelectOrContent(element, scope, 'XTSE0870');
  const firstOnly = select && !separator && element.settings.backwardsCompatible;
  const value = firstOnly ? ir.stringOf(items) : joined(items, separator ?? ir.string(select ? ' ' : ''));
  return textNode(element, value, scope);
}
