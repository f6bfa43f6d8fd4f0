import type { Expr } from '../../ir/expr.ts';
import type { StyleElement, StyleNode } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/** The value of an element that has either a `select` attribute or content. Having both is the error `code`. */
export function lowerSelectOrContent(
  element: StyleElement,
  scope: Scope,
  code: string,
  content: readonly StyleNode[] = element.childrenExcept('fallback'),
): Expr {
  const select = element.attribute('select');
  if (!select) return lowerSequenceConstructor(element, scope, content);
  if (content.length > 0) element.fail(code, `xsl:${element.name.local} has both a select attribute and content`);
  return lowerXPath(element, select, scope);
}
