import { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerValueTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { lowerSimpleContent } from './leaf-node.ts';

export function lowerNamespace(element: StyleElement, scope: Scope): Expr {
  if (!element.attribute('select') && element.children.length === 0) {
    element.fail('XTSE0910', 'xsl:namespace needs a select attribute or content');
  }
  const name = lowerValueTemplate(element, element.required('name'), scope);
  return ir.using('uri', lowerSimpleContent(element, scope, 'XTSE0910'), (value) => {
    const prefix = ir.call('namespacePrefix', [name, value]);
    return ir.at(element.span, ir.make({ kind: 'leaf', nodeKind: Kind.Namespace, name: prefix, value }));
  });
}
