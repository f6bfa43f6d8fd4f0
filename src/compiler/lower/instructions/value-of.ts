import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { firstString, joined } from '../simple-content.ts';
import { lowerSelectOrContent } from './content.ts';
import { textNode } from './text.ts';

export function lowerValueOf(element: StyleElement, scope: Scope): Expr {
  const select = element.attribute('select');
  const separator = lowerOptionalTemplate(element, 'separator', scope);
  const items = lowerSelectOrContent(element, scope, 'XTSE0870');
  const firstOnly = select && !separator && element.settings.backwardsCompatible;
  const value = firstOnly
    ? firstString(items, element.settings)
    : joined(items, separator ?? ir.string(select ? ' ' : ''), element.settings);
  return textNode(element, value, scope);
}
