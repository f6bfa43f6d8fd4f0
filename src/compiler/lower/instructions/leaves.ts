import { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { STRING } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerValueTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';
import { joined, textWritten } from '../simple-content.ts';
import { lowerSelectOrContent } from './content.ts';
import { lowerNodeName } from './node-name.ts';

/** The string value of a new node that has no children. `code` is the error for both `select` and content. */
function lowerSimpleContent(element: StyleElement, scope: Scope, code: string): Expr {
  const items = lowerSelectOrContent(element, scope, code);
  if (scope.rules !== '3.0') return textWritten(items);
  const isSpaced = element.attribute('select') || !element.is('attribute');
  const separator = lowerOptionalTemplate(element, 'separator', scope) ?? ir.string(isSpaced ? ' ' : '');
  return ir.at(element.span, joined(items, separator));
}

function namedLeaf(
  nodeKind: Kind.Attribute | Kind.ProcessingInstruction,
  element: StyleElement,
  scope: Scope,
  value: Expr,
): Expr {
  const leaf = (name: Expr): Expr => ir.make({ kind: 'leaf', nodeKind, name, value });
  const name = lowerNodeName(nodeKind, element, scope);
  const isCertain = scope.rules === '3.0' || name.kind === 'constant';
  return ir.at(
    element.span,
    isCertain ? leaf(name) : ir.using('name', name, (found) => ir.ifElse(ir.supplied(found), leaf(found), ir.empty())),
  );
}

export function lowerAttribute(element: StyleElement, scope: Scope): Expr {
  return namedLeaf(Kind.Attribute, element, scope, lowerSimpleContent(element, scope, 'XTSE0840'));
}

export function lowerComment(element: StyleElement, scope: Scope): Expr {
  const text = lowerSimpleContent(element, scope, 'XTSE0940');
  return ir.make({ kind: 'leaf', nodeKind: Kind.Comment, value: ir.runtime('commentText', [text], STRING) });
}

export function lowerProcessingInstruction(element: StyleElement, scope: Scope): Expr {
  const text = lowerSimpleContent(element, scope, 'XTSE0880');
  const value = ir.runtime('processingInstructionText', [text, ir.dialect()], STRING);
  return namedLeaf(Kind.ProcessingInstruction, element, scope, value);
}

export function lowerNamespace(element: StyleElement, scope: Scope): Expr {
  if (!element.attribute('select') && element.children.length === 0) {
    element.fail('XTSE0910', 'xsl:namespace needs a select attribute or content');
  }
  const name = lowerValueTemplate(element, element.required('name'), scope);
  return ir.using('uri', lowerSimpleContent(element, scope, 'XTSE0910'), (value) => {
    const prefix = ir.runtime('namespacePrefix', [name, value], STRING);
    return ir.at(element.span, ir.make({ kind: 'leaf', nodeKind: Kind.Namespace, name: prefix, value }));
  });
}
