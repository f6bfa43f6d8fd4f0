import type { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { joined, textWritten } from '../simple-content.ts';
import { lowerSelectOrContent } from './content.ts';
import { lowerNodeName } from './node-name.ts';

/** The string value of a new node that has no children. `code` is the error for both `select` and content. */
export function lowerSimpleContent(element: StyleElement, scope: Scope, code: string): Expr {
  const items = lowerSelectOrContent(element, scope, code);
  if (scope.dialect.isVersion1) return textWritten(items);
  const isSpaced = element.attribute('select') || !element.is('attribute');
  const separator = lowerOptionalTemplate(element, 'separator', scope) ?? ir.string(isSpaced ? ' ' : '');
  return ir.at(element.span, joined(items, separator, element.settings));
}

/** Whether there is anything in the instruction but empty `xsl:text` elements. */
export function hasContent({ children }: StyleElement): boolean {
  return children.some((child) => !(child instanceof StyleElement && child.is('text') && child.children.length === 0));
}

export function namedLeaf(
  nodeKind: Kind.Attribute | Kind.ProcessingInstruction,
  element: StyleElement,
  scope: Scope,
  value: Expr,
  raw = false,
): Expr {
  const leaf = (name: Expr): Expr => ir.make({ kind: 'leaf', nodeKind, name, value, raw });
  const name = lowerNodeName(nodeKind, element, scope);
  const isCertain = !scope.dialect.recoversFromErrors || name.kind === 'constant';
  return ir.at(
    element.span,
    isCertain ? leaf(name) : ir.using('name', name, (found) => ir.ifElse(ir.supplied(found), leaf(found), ir.empty())),
  );
}
