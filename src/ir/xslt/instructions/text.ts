import { StyleElement } from '../../../xslt/style-element.ts';
import * as ir from '../../build.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { lowerOptionalTemplate } from '../attributes.ts';
import { lowerText } from '../sequence-constructor.ts';
import { joined } from '../simple-content.ts';
import { lowerSelectOrContent } from './content.ts';

export function lowerTextInstruction(element: StyleElement, scope: Scope): Expr {
  const parts = element.children.map((child) =>
    child instanceof StyleElement
      ? child.fail('XTSE0010', 'xsl:text can hold only text')
      : lowerText(element, child, scope),
  );
  return ir.text(ir.concat(parts), element.flag('disable-output-escaping'));
}

export function lowerValueOf(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  const separator = lowerOptionalTemplate(element, 'separator', scope);
  const items = lowerSelectOrContent(element, scope, 'XTSE0870');
  const firstOnly = select && !separator && element.settings.backwardsCompatible;
  const value = firstOnly ? ir.stringOf(items) : joined(items, separator ?? ir.string(select ? ' ' : ''));
  return ir.text(value, element.flag('disable-output-escaping'));
}
